import { readdirSync } from "node:fs";
import { readCsv, sourcePath } from "./files";
import { accumulatedUnits, cfUnits } from "./units";

/** A line of a GRIB2 code or flag table. */
export interface WmoLine {
  readonly table: string;
  readonly isFlag: boolean;
  /** A code, a range such as `192-254`, or a flag's bit. */
  readonly code: string;
  readonly value: string;
  readonly meaning: string;
  readonly units: string;
}

/** An entry of code table 4.2. */
export interface WmoParameter {
  readonly name: string;
  readonly sourceUnits: string;
  readonly units: string;
  readonly accumulated?: string;
}

/** Every line of every GRIB2 code and flag table. */
export function readWmoLines(): WmoLine[] {
  return readdirSync(sourcePath("wmo-grib2"))
    .sort()
    .flatMap((file) => {
      const match = /^GRIB2_CodeFlag_([\d_]+)_(Code|Flag)Table_en\.csv$/.exec(file);
      if (!match) return [];
      const table = match[1].replaceAll("_", ".");
      return readCsv(`wmo-grib2/${file}`).map((row) => ({
        table: table === "4.1" ? `4.1.${/\d+/.exec(row.SubTitle_en)?.[0]}` : table,
        isFlag: match[2] === "Flag",
        code: row.CodeFlag,
        value: row.Value,
        meaning: row.MeaningParameterDescription_en,
        units: row.UnitComments_en === "-" ? "" : row.UnitComments_en,
      }));
    });
}

/** Sunshine and the large-scale precipitation fraction, which accumulate to a duration. */
const FRACTIONS_OF_TIME = ["0/6/24", "0/6/36"];

/** A parameter from its name and its source's spelling of its units. */
export function describe(name: string, sourceUnits: string): WmoParameter {
  const units = cfUnits(sourceUnits);
  return { name, sourceUnits, units, accumulated: accumulatedUnits(name, units) };
}

/** Code table 4.2, by `discipline/category/number`. */
export function wmoParameters(lines: readonly WmoLine[]): Map<string, WmoParameter> {
  const assigned = lines.filter(
    ({ table, code, meaning }) =>
      table.startsWith("4.2.") && /^\d+$/.test(code) && !/^(Reserved|Missing)/.test(meaning),
  );
  return new Map(
    assigned.map(({ table, code, meaning, units }) => {
      const key = `${table.slice(4).replace(".", "/")}/${code}`;
      const parameter = describe(meaning, units);
      return [
        key,
        FRACTIONS_OF_TIME.includes(key) ? { ...parameter, accumulated: "s" } : parameter,
      ];
    }),
  );
}
