import { load, scanFields } from "@grib/io";
import type { Inputs, LoadOptions } from "@grib/io";
import type { Cube, Field } from "@grib/model";
import { withoutAssumedSteps } from "@grib/products/internal";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { clusterAt } from "./cluster";
import { readOptionFile } from "./option-file";
import { cubeSelectionOptions, fieldSelectionOptions, fieldTest, selectCubes } from "./selection";
import type { CubeSelection } from "./selection";
import { choice, list } from "./values";

/** The flags that say how inputs are read, and what of them. */
export interface InputFlags
  extends
    CubeSelection,
    Pick<LoadOptions, "duplicates" | "accumulation" | "product" | "salvage" | "allowRemote"> {
  readonly var?: string[];
  readonly table?: string;
  readonly gridFile?: string;
  readonly cluster?: string;
  readonly stamps?: "start" | "middle" | "end";
}

/** The argument of every command that reads several inputs. */
export const INPUTS = { "<input...>": "files, globs, folders, URLs, or - for standard input" };

const grouped = (heading: string, options: readonly Option[]) =>
  options.map((option) => option.helpGroup(heading));

/** The options of every command that reads fields. */
export function fieldOptions(): Option[] {
  const variables = new Option("--var <names>", "short names, CF names or codes, such as 2t,tp");
  return [
    ...grouped("Selection:", [variables.argParser(list), ...fieldSelectionOptions()]),
    ...grouped("Reading:", [
      choice("--accumulation <kind>", "what totals hold, where their headers are not honest", [
        "running",
        "interval",
      ]),
      new Option("--table <file>", "a parameter table of your own, as CSV or JSON"),
      new Option("--grid-file <file>", "ICON's netCDF grid file, which places its cells"),
      new Option("--salvage", "keep the good fields of a damaged file, and list what was lost"),
    ]),
  ];
}

/** The options of every command that reads cubes. */
export function cubeOptions(): Option[] {
  const policies = ["error", "first", "last", "separate"];
  return [
    ...fieldOptions(),
    ...grouped("Selection:", cubeSelectionOptions()),
    ...grouped("Reading:", [
      choice("--duplicates <policy>", "for two different fields with one time", policies),
      new Option(
        "--product <name>",
        "what a netCDF file holds, where it does not say: era5-land, …",
      ),
      new Option("--allow-remote", "fetch the URLs that an input refers to"),
    ]),
  ];
}

const TABLE_MEGABYTES = 10;
/** Reading and writing both need the table, and a pipe can be read only once. */
const tables = new Map<string, LoadOptions["userTable"]>();

/** The table that `--table` names. */
export async function userTableOf({ table: file }: InputFlags): Promise<LoadOptions["userTable"]> {
  if (file === undefined) return undefined;
  if (!tables.has(file)) {
    const { parseUserTable } = await import("@grib/tables/user");
    tables.set(file, parseUserTable(await readOptionFile(file, TABLE_MEGABYTES), { file }));
  }
  return tables.get(file);
}

async function loadOptions(
  flags: InputFlags,
  { onWarning }: Pick<Terminal, "onWarning">,
): Promise<LoadOptions> {
  const { duplicates, accumulation, product, salvage, allowRemote, gridFile } = flags;
  const userTable = await userTableOf(flags);
  return {
    variables: flags.var,
    duplicates,
    accumulation,
    product,
    salvage,
    allowRemote,
    gridFile,
    userTable,
    scanOn: flags.cluster === undefined ? undefined : clusterAt(flags.cluster, { onWarning }),
    onWarning,
  };
}

/** The selected cubes of the inputs. */
export async function loadCubes(
  inputs: Inputs,
  flags: InputFlags,
  terminal: Pick<Terminal, "onWarning">,
): Promise<Cube[]> {
  const cubes = await load(inputs, await loadOptions(flags, terminal));
  // Times are selected by their intervals, so those that the user overrules must go first.
  return selectCubes(flags.stamps ? cubes.map(withoutAssumedSteps) : cubes, flags, terminal);
}

/** The selected stored fields of the inputs, in batches. */
export async function* loadFields(
  inputs: Inputs,
  flags: InputFlags,
  terminal: Pick<Terminal, "onWarning">,
): AsyncIterable<readonly Field[]> {
  const isSelected = fieldTest(flags);
  for await (const batch of scanFields(inputs, await loadOptions(flags, terminal)))
    yield batch.filter(isSelected);
}
