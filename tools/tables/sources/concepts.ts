import { existsSync } from "node:fs";
import { groupBy, readSource, sourcePath, tidy } from "./files";

/** The value that a concept asks of a key; `null` is missing. */
export type KeyValue = number | number[] | null;

/** One of ecCodes' parameter definitions. */
export interface Concept {
  /** `tableVersion/number` or `discipline/category/number`. */
  readonly code: string;
  readonly paramId: number;
  readonly shortName: string;
  readonly longName: string;
  /** As ecCodes spells them. */
  readonly units: string;
  readonly cfName?: string;
  /** The keys that it matches on, besides its code. */
  readonly keys: Readonly<Record<string, KeyValue>>;
}

interface Definition {
  readonly value: string;
  readonly keys: Record<string, KeyValue>;
  /** Its keys, and the paramId in the comment before it if there is one. */
  readonly identity: string;
}

const CODE_KEYS = [
  "table2Version",
  "indicatorOfParameter",
  "discipline",
  "parameterCategory",
  "parameterNumber",
];

function parseKey(name: string, value: string, edition: number): [string, KeyValue] {
  if (name === "stepType" && value === '"accum"') {
    return edition === 1 ? ["timeRangeIndicator", 4] : ["typeOfStatisticalProcessing", 1];
  }
  if (value === "missing()") return [name, null];
  if (/^\[[\d,]+\]$/.test(value)) return [name, value.slice(1, -1).split(",").map(Number)];
  if (/^-?\d+$/.test(value)) return [name, Number(value)];
  throw new Error(`cannot read the condition ${name} = ${value}`);
}

function readDefinitions(file: string, edition: number): Definition[] {
  if (!existsSync(sourcePath(file))) return [];
  const pattern = /^(?:#paramId: (\d+)\n(?:#.*\n|\s*\n)*)?'(.*)' *= *\{([^}]*)\}/gm;
  return [...readSource(file).matchAll(pattern)].map(([, paramId, value, body]) => {
    const pairs = [...body.replace(/#.*/g, "").matchAll(/(\w+)\s*=\s*([^;]+?)\s*;/g)];
    const keys = Object.fromEntries(pairs.map(([, name, text]) => parseKey(name, text, edition)));
    const sorted = Object.entries(keys).sort(([a], [b]) => (a < b ? -1 : 1));
    return { value: tidy(value), keys, identity: `${paramId} ${JSON.stringify(sorted)}` };
  });
}

/** Joins the parallel files of one folder, such as `grib2` with the variant `.lte33`. */
export function readConcepts(folder: string, variant = ""): Concept[] {
  const edition = folder.startsWith("grib1") ? 1 : 2;
  const read = (name: string) => readDefinitions(`eccodes/${folder}/${name}.def`, edition);
  const column = (name: string) => groupBy(read(name), ({ identity }) => identity);
  const [shortNames, names, units] = ["shortName", "name", "units"].map((name) =>
    column(name + variant),
  );
  const cfNames = column("cfName");

  return read(`paramId${variant}`).flatMap(({ value, keys, identity }) => {
    // Definitions with equal keys come in the same order in every file.
    const [shortName, longName, unit] = [shortNames, names, units].map(
      (values) => values.get(identity)?.shift()?.value,
    );
    // Some of DWD's numbers are reserved and have no names.
    if (shortName === undefined || longName === undefined) return [];
    const entries = Object.entries(keys);
    return {
      code: CODE_KEYS.flatMap((name) => keys[name] ?? []).join("/"),
      paramId: Number(value),
      shortName: shortName === "~" ? "" : shortName,
      longName,
      units: unit ?? "",
      cfName: cfNames.get(identity)?.at(-1)?.value,
      keys: Object.fromEntries(entries.filter(([name]) => !CODE_KEYS.includes(name))),
    };
  });
}
