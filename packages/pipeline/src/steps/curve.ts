import { applyCurve } from "@grib/analysis/arithmetic";
import type { CurveOptions } from "@grib/analysis/arithmetic";
import { GribError, option } from "@grib/errors";
import { readCurve } from "@grib/io/places";
import type { CurveFileOptions } from "@grib/io/places";
import { areConvertible } from "@grib/units";
import { readOptionFile } from "../input/files";
import type { OptionFile } from "../input/files";
import { list } from "../options/parsers";
import { grouped } from "../options/spec";
import type { StepDefinition } from "./step";

/** The options of `curve`. */
export interface CurveStepOptions
  extends
    Pick<CurveOptions, "outside">,
    Pick<CurveFileOptions, "columns" | "decimal" | "encoding"> {
  /** A table of inputs and outputs. */
  readonly lookup: OptionFile;
}

const MOST_MEGABYTES = 10;

/** The step that looks values up in a table. */
export const curve: StepDefinition<CurveStepOptions> = {
  summary: "Look values up in a table, such as a turbine's power curve",
  options: {
    lookup: {
      value: "file",
      description: "two columns, under headings such as 'speed (m/s),power (kW)'",
      isRequired: true,
    },
    outside: {
      value: "policy",
      description: "for a value beyond the table (default: error)",
      choices: ["error", "zero", "clamp", "missing", "extrapolate"],
    },
    ...grouped("The table's file", {
      columns: {
        value: "x,y",
        description: "the inputs and outputs of a wider table, by heading or number",
        parse: list,
      },
      decimal: { value: "mark", description: "how to read 1,500", choices: ["point", "comma"] },
      encoding: {
        value: "name",
        description: "of a file that is not Unicode (default: windows-1252)",
      },
    }),
  },
  examples: [
    "curve speed.nc --lookup turbine.csv --outside zero -o power.nc",
    "calc 'ws = hypot(100u, 100v)' era5/ then curve --lookup turbine.csv --outside zero then mean -o mean.nc",
  ],
  async run(cubes, { lookup, outside, columns, decimal, encoding }, { onWarning }) {
    const { bytes, file } = await readOptionFile(lookup, MOST_MEGABYTES);
    const table = await readCurve(bytes, { file, columns, decimal, encoding, onWarning });
    const names = cubes.map(({ varName, name }) => varName ?? name);
    if (new Set(cubes.map(({ units }) => units)).size > 1 && table.xUnits === undefined) {
      const reason = `the table states no units, and ${names.join(", ")} differ in theirs`;
      throw new GribError("ambiguous", `${reason}; choose with ${option("var")}`);
    }
    if (table.xUnits === undefined) {
      const message = `the table states no units, so its inputs are taken to be in ${cubes[0].units}`;
      onWarning({ code: "assumed-units", severity: "note", message, file });
    }
    const fits = (units?: string) => units !== undefined && areConvertible(cubes[0].units, units);
    if (table.xUnits !== undefined && !fits(table.xUnits) && fits(table.yUnits)) {
      const reason = `the table's inputs are in ${table.xUnits}, and ${names[0]} is in ${cubes[0].units}`;
      const advice = `if its columns are the other way round, give ${option("columns", "2,1")}`;
      throw new GribError("mismatch", `${reason}; ${advice}`, { file });
    }
    return cubes.map((cube, at) => {
      const result = applyCurve(cube, table, { outside, onWarning });
      const isShared = cubes.length > 1 && table.name !== undefined;
      return isShared ? result.with({ varName: `${names[at]}_${result.varName}` }) : result;
    });
  },
};
