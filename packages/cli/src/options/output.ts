import type { SaveOptions } from "@grib/io";
import { FLAVOURS } from "@grib/codec-netcdf";
import { InvalidArgumentError, Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { running, runOptions } from "./run";
import type { RunFlags } from "./run";
import { choice, count, positive } from "./values";

/** The flags that say where and how results are written. */
export interface OutputFlags
  extends
    RunFlags,
    Pick<
      SaveOptions,
      | "append"
      | "format"
      | "codes"
      | "assumeSurface"
      | "timeRanges"
      | "packing"
      | "bits"
      | "maxError"
      | "parameter"
      | "date"
      | "relabelDates"
      | "flavour"
      | "compression"
    > {
  readonly output?: string;
}

function level(text: string): number {
  if (/^\d$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 9.");
}

/** The options of every command that writes cubes. */
export function outputOptions(): Option[] {
  const packings = ["simple", "complex", "ieee", "png", "ccsds", "jpeg2000"];
  const writing = [
    new Option(
      "-o, --output <file>",
      "where to write; its ending chooses the format, and {var}, {year}, {month}, {day}, {hour}, {level} or {member} splits it",
    ),
    new Option("--append", "add to the output instead of replacing it"),
    new Option("--format <name>", "the format to write, whatever the ending"),
    choice(
      "--codes <policy>",
      "GRIB2 codes: WMO's where possible (default), WMO's only, or the centre's own",
      ["wmo", "strict", "origin"],
    ),
    new Option("--assume-surface", "write a variable with no level as one at the surface"),
    choice(
      "--time-ranges <form>",
      "how GRIB2 states a period; with start, CDO dates it at its start and not its end",
      ["single", "start", "nested"],
    ),
    choice("--packing <name>", "how GRIB values are packed (default: simple)", packings),
    new Option("--bits <n>", "bits for each value (default: the input's, at least 16)").argParser(
      count,
    ),
    new Option("--max-error <amount>", "the most that packing may move a value").argParser(
      positive,
    ),
    new Option("--parameter <code>", "the GRIB parameter to write, such as 0/1/52 or 2t"),
    new Option("--relabel-dates", "write dates of another calendar in GRIB as Gregorian ones"),
    new Option("--date <date>", "the date to write in GRIB for a variable with no time"),
    choice("--flavour <name>", "the kind of netCDF (default: NETCDF4)", FLAVOURS),
    new Option("--compression <level>", "for netCDF-4 and Zarr, from 0 (none) to 9").argParser(
      level,
    ),
  ];
  return [...writing.map((option) => option.helpGroup("Output:")), ...runOptions()];
}

/** The flags as the library takes them. */
export function saveOptions(flags: OutputFlags, terminal: Terminal): SaveOptions {
  const { append, format, codes, assumeSurface, timeRanges, packing, bits, maxError } = flags;
  const chosen = { append, format, codes, assumeSurface, timeRanges, packing, bits, maxError };
  const { parameter, date, relabelDates, flavour, compression } = flags;
  return {
    ...chosen,
    parameter,
    date,
    relabelDates,
    flavour,
    compression,
    onWarning: terminal.onWarning,
    ...running(flags, terminal),
  };
}
