import { FLAVOURS } from "@grib/codec-netcdf";
import type { SaveOptions } from "@grib/io";
import { count, invalid, positive } from "../options/parsers";
import { grouped } from "../options/spec";
import type { OptionSpec } from "../options/spec";

function level(text: string): number {
  if (/^\d$/.test(text)) return Number(text);
  throw invalid("Give a whole number from 0 to 9.");
}

/** The options that say where and how results are written. All but `output` are those of `save`. */
export const OUTPUT_OPTIONS = grouped("Output", {
  output: {
    value: "file",
    short: "o",
    description:
      "where to write, or - for a pipe; its ending chooses the format, and {var}, {year}, {month}, {day}, {hour}, {level} or {member} splits it",
  },
  append: { description: "add to the output instead of replacing it" },
  format: { value: "name", description: "the format to write, whatever the ending" },
  codes: {
    value: "policy",
    description: "GRIB2 codes: WMO's where possible (default), WMO's only, or the centre's own",
    choices: ["wmo", "strict", "origin"],
  },
  assumeSurface: { description: "write a variable with no level as one at the surface" },
  timeRanges: {
    value: "form",
    description: "how GRIB2 states a period; with start, CDO dates it at its start and not its end",
    choices: ["single", "start", "nested"],
  },
  packing: {
    value: "name",
    description: "how GRIB values are packed (default: simple)",
    choices: ["simple", "complex", "ieee", "png", "ccsds", "jpeg2000"],
  },
  bits: {
    value: "n",
    description: "bits for each value (default: the input's, at least 16)",
    parse: count,
  },
  maxError: {
    value: "amount",
    description: "the most that packing may move a value",
    parse: positive,
  },
  parameter: { value: "code", description: "the GRIB parameter to write, such as 0/1/52 or 2t" },
  relabelDates: { description: "write dates of another calendar in GRIB as Gregorian ones" },
  date: { value: "date", description: "the date to write in GRIB for a variable with no time" },
  flavour: {
    value: "name",
    description: "the kind of netCDF (default: NETCDF4)",
    choices: FLAVOURS,
  },
  type: {
    value: "name",
    description: "how netCDF and Zarr store floats; int16 packs them (default: as they are)",
    choices: ["float32", "float64", "int16"],
  },
  names: {
    value: "style",
    description: "name netCDF and Zarr variables as cfgrib does: t2m, not var_2t",
    choices: ["cfgrib"],
  },
  compression: {
    value: "level",
    description: "for netCDF-4 and Zarr, from 0 (none) to 9",
    parse: level,
  },
} satisfies { [Name in keyof SaveOptions | "output"]?: OptionSpec });

/** Where and how results are written. */
export interface OutputOptions extends Pick<
  SaveOptions,
  Exclude<keyof typeof OUTPUT_OPTIONS, "output">
> {
  /** The path. `{var}`, `{year}`, `{month}`, `{day}`, `{hour}`, `{level}` or `{member}` splits it. */
  readonly output?: string;
}
