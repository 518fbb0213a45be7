import type { Field } from "@grib/model";
import { toHex } from "../framing/grid-section";
import { definedCodes } from "./partial-metadata";
import type { PartialMetadata } from "./partial-metadata";
import { numberKey } from "./header-keys";
import type { HeaderKeys } from "./header-keys";

/** Types that are the quantity itself, analysed or forecast, and so may share a series. */
const PLAIN_TYPES = ["fg", "an", "ia", "oi", "3v", "4v", "fc", "cf", "pf"];
/** The same for code table 4.3. The rest are errors, corrections, climatologies and the like. */
const PLAIN_PROCESSES = [0, 1, 2, 4, 255];
/** Final data and its preliminary release. Any other version is an experiment of its own. */
const RANKS: Readonly<Record<string, number | undefined>> = { "0001": 1, "0005": 5 };

function expverOf(keys: HeaderKeys): string | undefined {
  const stored = keys.experimentVersionNumber;
  if (typeof stored !== "string") return undefined;
  // Some writers store the number 1, and not the digits.
  const isBinary = stored.startsWith("\0\0\0");
  if (isBinary) return String(stored.charCodeAt(3)).padStart(4, "0");
  return /^[ -~]+$/.test(stored) ? stored : toHex(Uint8Array.from(stored, (c) => c.charCodeAt(0)));
}

/** Which release of the data a field belongs to. */
export function releaseOf(keys: HeaderKeys): Field["release"] {
  const label = expverOf(keys);
  return label === undefined ? undefined : { name: "expver", label, rank: RANKS[label] ?? 1 };
}

/** The keys of section 4 that `producerMetadata` accounts for. */
export const PRODUCER_KEYS = [
  "typeOfGeneratingProcess",
  "backgroundProcess",
  "generatingProcessIdentifier",
  "hoursAfterDataCutoff",
  "minutesAfterDataCutoff",
];

/** Keys that are carried to the output under their own names, and say nothing of the values. */
const CARRIED = [
  "subCentre",
  "tablesVersion",
  "localTablesVersion",
  "significanceOfReferenceTime",
  "productionStatusOfProcessedData",
  "typeOfProcessedData",
  "productDefinitionTemplateNumber",
  ...PRODUCER_KEYS,
];

/** ECMWF's class, stream and type. Other centres' fields need not fetch the table of their names. */
async function marsLabels(keys: HeaderKeys): Promise<(string | undefined)[]> {
  if (!("marsClass" in keys)) return [];
  const { marsLabel } = await import("./mars");
  return [marsLabel(keys, "class"), marsLabel(keys, "stream"), marsLabel(keys, "type")];
}

/** Who made a field, and how. */
export async function producerMetadata(keys: HeaderKeys): Promise<PartialMetadata> {
  const [marsClass, stream, type] = await marsLabels(keys);
  const expver = expverOf(keys);
  const process = numberKey(keys, "typeOfGeneratingProcess");
  const project = keys.projectOctets;
  const system = (name: string) => (keys[name] === 65535 ? undefined : numberKey(keys, name));
  return {
    notes: definedCodes({
      ...Object.fromEntries(CARRIED.map((name) => [`GRIB_${name}`, numberKey(keys, name)])),
      GRIB_dataType: type,
      GRIB_stream: stream,
    }),
    codes: definedCodes({
      GRIB_centre: numberKey(keys, "centre"),
      GRIB_class: marsClass,
      GRIB_projectOctets: project instanceof Uint8Array ? toHex(project) : undefined,
      GRIB_dataType: type && PLAIN_TYPES.includes(type) ? undefined : type,
      GRIB_experimentVersionNumber: expver && RANKS[expver] ? undefined : expver,
      GRIB_typeOfGeneratingProcess: PLAIN_PROCESSES.includes(process ?? 255) ? undefined : process,
      GRIB_system: system("systemNumber"),
      GRIB_method: system("methodNumber"),
    }),
  };
}
