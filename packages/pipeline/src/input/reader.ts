import { platform } from "#platform";
import { load, scanFields } from "@grib/io";
import type { Inputs, LoadOptions } from "@grib/io";
import type { Cube, Field } from "@grib/model";
import { watchOptions, withoutAssumedSteps } from "@grib/products/internal";
import { whereFilter } from "../fields/where";
import type { RunSettings } from "../platform";
import { selectCubes } from "../selection/cubes";
import { needsAllFields, selectFields } from "../selection/fields";
import type { Selection } from "../selection/options";
import type { ConversionOptions } from "../variables/units";
import { readOptionFile } from "./files";
import type { FieldOptions, Reading } from "./options";

/** What holds for a whole job: where its warnings go, how it is computed, and how URLs are fetched. */
export interface JobSettings extends RunSettings, Pick<LoadOptions, "http" | "formats"> {}

const TABLE_MEGABYTES = 10;

/** Reading and writing both need a table, and a pipe can be read only once. */
const tables = new WeakMap<JobSettings, Map<unknown, LoadOptions["userTable"]>>();

/** The parameter table that the option `table` names. It is read once in a job. */
export async function userTableOf(
  { table }: Reading,
  settings: JobSettings,
): Promise<LoadOptions["userTable"]> {
  if (table === undefined) return undefined;
  const known = tables.get(settings) ?? new Map<unknown, LoadOptions["userTable"]>();
  tables.set(settings, known);
  if (!known.has(table)) {
    const { parseUserTable } = await import("@grib/tables/user");
    const { bytes, file } = await readOptionFile(table, TABLE_MEGABYTES);
    known.set(table, parseUserTable(bytes, { file }));
  }
  return known.get(table);
}

async function loadOptions(
  options: Reading & Selection,
  settings: JobSettings,
): Promise<LoadOptions> {
  const { duplicates, accumulation, product, salvage, allowRemote, gridFile } = options;
  const { onWarning, signal, http, formats } = settings;
  return {
    ...{ duplicates, accumulation, product, salvage, allowRemote, gridFile },
    ...{ onWarning, signal, http, formats },
    variables: options.var,
    userTable: await userTableOf(options, settings),
    scanOn: platform.cluster(settings),
  };
}

/** Reads any number of inputs with the same options. */
export interface Reader {
  /** The selected cubes of some inputs. `changes` replace parts of the selection. */
  read(inputs: Inputs, changes?: Selection): Promise<Cube[]>;
  /** The same, with nothing selected but the variables. */
  readWhole(inputs: Inputs, changes?: Selection): Promise<Cube[]>;
  /** Whether anything has been read. */
  isUsed(): boolean;
  /** Refuses an option of reading that fitted none of the inputs. */
  check(): void;
}

/** A reader for one step. Its `accumulation` need fit only one of the inputs. */
export function createReader(
  options: Reading & Selection & ConversionOptions,
  settings: JobSettings,
): Reader {
  const optionWatch = watchOptions(options);
  let isUsed = false;
  async function readWhole(inputs: Inputs, changes?: Selection): Promise<Cube[]> {
    isUsed = true;
    const own = await loadOptions({ ...options, ...changes }, settings);
    const cubes = await load(inputs, { ...own, optionWatch });
    // Times are selected by their intervals, so those that the user overrules must go first.
    return options.stamps ? cubes.map(withoutAssumedSteps) : cubes;
  }
  return {
    readWhole,
    read: async (inputs, changes) =>
      selectCubes(
        await readWhole(inputs, changes),
        { ...options, ...changes, var: undefined },
        settings,
      ),
    isUsed: () => isUsed,
    check: () => (isUsed ? optionWatch.check() : undefined),
  };
}

/** The selected stored fields of GRIB and PP inputs, in batches. Only headers are read. */
export async function* readFields(
  inputs: Inputs,
  options: FieldOptions,
  settings: JobSettings = {},
): AsyncIterable<readonly Field[]> {
  const where = whereFilter(options.where);
  const selection = { ...options, var: undefined };
  const waiting: (readonly Field[])[] = [];
  for await (const batch of scanFields(inputs, await loadOptions(options, settings))) {
    const kept = await where.filter(batch);
    if (needsAllFields(selection)) waiting.push(kept);
    else yield selectFields(kept, selection);
  }
  where.check();
  const chosen = new Set(selectFields(waiting.flat(), selection));
  for (const batch of waiting) yield batch.filter((field) => chosen.has(field));
}

/** The same, all together. */
export async function readAllFields(
  inputs: Inputs,
  options: FieldOptions,
  settings: JobSettings = {},
): Promise<Field[]> {
  const batches: (readonly Field[])[] = [];
  for await (const batch of readFields(inputs, options, settings)) batches.push(batch);
  return batches.flat();
}
