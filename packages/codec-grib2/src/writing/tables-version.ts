// Which version of WMO's master tables a message must declare.
import { groupKey, numberKey } from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import { CODE_VERSIONS } from "./code-versions";

/** What is declared where it holds every code, since older readers have no later tables. */
export const USUAL_TABLES_VERSION = 30;

const FIRST_LOCAL_CODE = 192;
const FIRST_LOCAL_TEMPLATE = 32768;
const CCSDS = 42;

/** The version that added a code to a table such as `4.2.0.1`; 0 for an old or a local code. */
export function versionThatAdded(table: string, code: number | undefined): number {
  const isTemplate = table === "3.1" || table === "4.0";
  if (code === undefined || code >= (isTemplate ? FIRST_LOCAL_TEMPLATE : FIRST_LOCAL_CODE))
    return 0;
  return (
    Object.entries(CODE_VERSIONS[table] ?? {}).findLast(([first]) => Number(first) <= code)?.[1] ??
    0
  );
}

/** The parts of a message that hold codes. */
export interface CodesUsed {
  readonly discipline: number;
  /** The product template, and its keys. */
  readonly template: number;
  readonly keys: HeaderKeys;
  /** Section 3. */
  readonly grid: Uint8Array;
  readonly packing?: string;
}

/** The version that added the latest of a message's codes; 0 where all are old. */
export function tablesVersionFor({ discipline, template, keys, grid, packing }: CodesUsed): number {
  const category = numberKey(keys, "parameterCategory");
  return Math.max(
    versionThatAdded("3.1", grid[12] * 256 + grid[13]),
    versionThatAdded("4.0", template),
    versionThatAdded(`4.2.${discipline}.${category}`, numberKey(keys, "parameterNumber")),
    versionThatAdded("4.5", numberKey(keys, "typeOfFirstFixedSurface")),
    versionThatAdded("4.5", numberKey(keys, "typeOfSecondFixedSurface")),
    ...groupKey(keys, "timeRanges").map((range) =>
      versionThatAdded("4.10", numberKey(range, "typeOfStatisticalProcessing")),
    ),
    packing === "ccsds" ? versionThatAdded("5.0", CCSDS) : 0,
  );
}
