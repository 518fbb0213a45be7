import type { Inputs, LoadOptions } from "@grib/io";
import { grouped } from "../options/spec";
import type { OptionSpecs } from "../options/spec";
import { CUBE_SELECTION, FIELD_SELECTION } from "../selection/options";
import type { FieldSelection, Selection } from "../selection/options";
import type { KeyCondition } from "../fields/where";
import type { OptionFile } from "./files";

/** How the fields of GRIB and PP files are read. */
export interface FieldReading extends Pick<LoadOptions, "accumulation" | "salvage" | "gridFile"> {
  /** A parameter table of your own, as CSV or JSON. */
  readonly table?: OptionFile;
}

/** How inputs are read. */
export interface Reading
  extends FieldReading, Pick<LoadOptions, "duplicates" | "product" | "allowRemote"> {}

/** Which stored fields are read, and how. */
export interface FieldOptions extends FieldReading, FieldSelection {
  /** Conditions on ecCodes' keys, such as `shortName=t,level=850/500`. */
  readonly where?: readonly KeyCondition[];
}

/** What every step takes: a selection of what reaches it, and any inputs of its own. */
export interface InputOptions extends Reading, Selection {
  readonly inputs?: Inputs;
}

const FIELD_READING: OptionSpecs<FieldReading> = grouped("Reading", {
  accumulation: {
    value: "kind",
    description: "what totals hold, where their headers are not honest",
    choices: ["running", "interval"],
  },
  table: { value: "file", description: "a parameter table of your own, as CSV or JSON" },
  gridFile: { value: "file", description: "ICON's netCDF grid file, which places its cells" },
  salvage: { description: "keep the good fields of a damaged file, and list what was lost" },
});

/** The options that say how inputs are read. */
export const READING: OptionSpecs<Reading> = {
  ...FIELD_READING,
  ...grouped("Reading", {
    duplicates: {
      value: "policy",
      description: "for two different fields with one time",
      choices: ["error", "first", "last", "separate"],
    },
    product: {
      value: "name",
      description: "what a netCDF file holds, where it does not say: era5-land, …",
    },
    allowRemote: { description: "fetch the URLs that an input refers to" },
  }),
};

/** The options of everything that reads stored fields. */
export const FIELD_OPTIONS = { ...FIELD_SELECTION, ...FIELD_READING };

/** The options of everything that reads cubes. */
export const INPUT_OPTIONS: OptionSpecs<InputOptions> = {
  inputs: { value: "input", description: "files, globs, folders or URLs", isArgument: true },
  ...CUBE_SELECTION,
  ...READING,
};
