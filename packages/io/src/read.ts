import type { GribReadOptions } from "@grib/codec-common";
import type { NetcdfReadOptions } from "@grib/codec-netcdf";
import { Cube } from "@grib/model";
import type { Field, ReadOptions } from "@grib/model";
import { checkProductOptions, watchOptions } from "@grib/products/internal";
import type { OptionWatch } from "@grib/products/internal";
import { platform } from "#platform";
import type { Input, Inputs } from "./inputs";
import { createOpener, openInputs } from "./open";
import type { Opened, Opener, OpenOptions } from "./open";
import { resolveReference } from "./references";
import { displayUrl } from "./remote/client";
import { isHttp } from "./remote/http-source";
import { scanByIndex } from "./remote/indexed";
import { variableFilter } from "./variables";
import type { VariableFilter } from "./variables";

/** How inputs are read. */
export interface ScanOptions
  extends
    OpenOptions,
    Omit<ReadOptions, "resolve">,
    GribReadOptions,
    Omit<NetcdfReadOptions, "deferProducts"> {
  /** Only these variables, by short name, CF name, long name or code. Each must be there. */
  readonly variables?: readonly string[];
  /** Let a file refer to URLs: a local file to any, a remote one to other servers. */
  readonly allowRemote?: boolean;
  /** ICON's netCDF grid file, which places the cells of GRIB fields on that grid. */
  readonly gridFile?: Input;
  /** For options that several loads share: the caller then checks that they fitted some input. @internal */
  readonly optionWatch?: OptionWatch;
}

/** Some of what one file holds: a batch of fields, or all its cubes. */
export type Contents = { readonly file: string } & (
  { readonly fields: readonly Field[] } | { readonly cubes: readonly Cube[] }
);

async function* contentsOf(
  opened: Opened,
  opener: Opener,
  filter: VariableFilter,
  options: ScanOptions & ReadOptions & NetcdfReadOptions,
): AsyncIterable<Contents, void, void> {
  if ("opendap" in opened) {
    const { readRemoteDataset } = await import("./remote/opendap");
    const cubes = await readRemoteDataset(opened.opendap, opener.client, options);
    return yield { file: displayUrl(opened.opendap), cubes };
  }
  const { format } = opened;
  if ("store" in opened) {
    return yield {
      file: opened.store.name,
      cubes: (await format.readStore?.(opened.store, options)) ?? [],
    };
  }
  const { source } = opened;
  const file = source.name;
  if (!format.scan) return yield { file, cubes: (await format.read?.(source, options)) ?? [] };
  if (options.variables && isHttp(source.descriptor) && format.name === "grib") {
    const fields = await scanByIndex(source.descriptor, {
      client: opener.client,
      format,
      filter,
      options,
    });
    if (fields) return yield { file, fields };
  }
  for await (const batch of format.scan(source, options)) {
    yield { file, fields: batch.filter((field) => filter.keeps(field.description.metadata)) };
  }
}

/** A filter that also shows the watch what it leaves out, since an option speaks of the whole input. */
function watched(filter: VariableFilter, watch: OptionWatch): VariableFilter {
  return {
    ...filter,
    keeps(metadata, alias) {
      const isKept = filter.keeps(metadata, alias);
      if (!isKept || !(metadata instanceof Cube)) watch.see(metadata);
      return isKept;
    },
  };
}

function cubesOf(all: readonly Contents[]): Cube[] {
  return all.flatMap((contents) => ("cubes" in contents ? contents.cubes : []));
}

/** Selects among the cubes of all files together, since what a name means depends on the others. */
function selected(all: readonly Contents[], filter: VariableFilter): Contents[] {
  filter.select(cubesOf(all));
  return all.map((contents) =>
    "cubes" in contents
      ? { ...contents, cubes: contents.cubes.filter((cube) => filter.keeps(cube)) }
      : contents,
  );
}

/** Interprets the cubes of all files together, since a file of one time says little of its product. */
async function interpreted(all: readonly Contents[], options: ScanOptions): Promise<Contents[]> {
  const stored = cubesOf(all);
  if (stored.length === 0) return [...all];
  const { interpretProducts } = await import("@grib/products");
  const cubes = await interpretProducts(stored, options);
  let taken = 0;
  return all.map((contents) =>
    "cubes" in contents
      ? { ...contents, cubes: cubes.slice(taken, (taken += contents.cubes.length)) }
      : contents,
  );
}

/**
 * What the inputs hold of the wanted variables, in order. Only headers are read, and a few values
 * of totals that may be running. From the first file of cubes on, all comes at the end.
 */
export async function* readInputs(
  inputs: Inputs,
  options: ScanOptions,
): AsyncIterable<Contents, void, void> {
  checkProductOptions(options);
  const limit = options.onWarning && platform.limitWarning?.();
  if (limit) options.onWarning?.(limit);
  const opener = createOpener(options);
  const watch = options.optionWatch ?? watchOptions(options);
  const filter = watched(variableFilter(options.variables), watch);
  const resolve: ReadOptions["resolve"] = (reference, from) =>
    resolveReference(reference, from, { ...opener, allowRemote: options.allowRemote });
  const gridPositions =
    options.gridFile === undefined
      ? options.gridPositions
      : await (await import("./grid-file")).readGridFile(options.gridFile, opener);
  const reading = { ...options, resolve, gridPositions, deferProducts: true };
  const waiting: Contents[] = [];
  for await (const opened of openInputs(inputs, opener)) {
    for await (const contents of contentsOf(opened, opener, filter, reading)) {
      if ("cubes" in contents || waiting.length > 0) waiting.push(contents);
      else yield contents;
    }
  }
  const wanted = selected(waiting, filter);
  filter.check();
  for (const contents of await interpreted(wanted, options)) {
    if ("cubes" in contents) contents.cubes.forEach((cube) => watch.see(cube));
    yield contents;
  }
  if (!options.optionWatch) watch.check();
}
