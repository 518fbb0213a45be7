import {
  broadcastTo,
  cast,
  concatenate,
  dense,
  fromOperation,
  lazy,
  linear,
  positions,
  reshape,
  size,
  toFloat64,
  toScalars,
} from "@grib/array";
import type { DataType, LazyArray, Scalar } from "@grib/array";
import { formatShape, sameShape } from "@grib/array/internal";
import { isGribError } from "@grib/errors";
import { conversion } from "@grib/units";
import { calendarOf, numbersOf, pairsOf, textOf, wordsOf } from "../dataset/attributes";
import type { Catalogue, Entry } from "../dataset/catalogue";
import { unavailableOperation } from "../values/unavailable";
import type { OpenFile } from "./other-files";
import { breach, tolerate } from "./problems";

/** The variables that describe the fragments, under CF's terms or those of CFA 0.6. */
function instructions(catalogue: Catalogue, entry: Entry) {
  const pairs = pairsOf(entry.attributes, "aggregated_data");
  const terms = new Map(pairs.map(([term, [name]]) => [term.toLowerCase(), name]));
  const find = (...names: string[]): Entry | undefined => {
    const name = names.map((term) => terms.get(term)).find(Boolean);
    return name
      ? (catalogue.find(name, entry) ?? breach(`there is no variable ${name}`))
      : undefined;
  };
  return {
    map: find("map", "shape", "location") ?? breach("nothing gives the sizes of the fragments"),
    // `location` is the sizes in CFA 0.6, and the files where `shape` is the sizes.
    files: terms.has("shape") ? find("location") : find("uris", "file"),
    addresses: find("identifiers", "address"),
    values: find("unique_values", "value"),
  };
}

async function fragmentSizes(map: Entry, shape: readonly number[]): Promise<number[][]> {
  const table = toFloat64(await map.data.read());
  const width = table.length / shape.length;
  return shape.map((length, axis) => {
    const sizes = [...table.subarray(axis * width, (axis + 1) * width)].filter((each) => each > 0);
    const total = sizes.reduce((sum, each) => sum + each, 0);
    return total === length ? sizes : breach(`fragments cover ${total} of an axis of ${length}`);
  });
}

/** For each fragment, its one or more versions. A scalar holds for all. */
async function perFragment(entry: Entry | undefined, count: number) {
  const all = entry ? toScalars(await entry.data.read()) : [];
  if (all.length > 1 && all.length % count !== 0) {
    breach(`${entry?.name} has ${all.length} values for ${count} fragments`);
  }
  const versions = all.length / count;
  return (at: number): Scalar[] =>
    all.length <= 1 ? all : all.slice(at * versions, (at + 1) * versions);
}

/** Expands CFA's abbreviations, such as `${base}`. */
function substitute(uri: string, { attributes }: Entry): string {
  const pairs = [...(textOf(attributes, "substitutions") ?? "").matchAll(/(\$\{\w+\}):\s*(\S+)/g)];
  return pairs.reduce((text, [, key, value]) => text.replaceAll(key, () => value), uri);
}

/** A fragment in the shape, units and type of the whole. */
function conform(part: Entry, whole: Entry, shape: readonly number[], dtype: DataType): LazyArray {
  if ("aggregated_data" in part.attributes) breach("it is an aggregation itself");
  const long = (lengths: readonly number[]): number[] => lengths.filter((length) => length !== 1);
  if (!sameShape(long(part.data.shape), long(shape))) {
    breach(`it has the shape ${formatShape(part.data.shape)}, not ${formatShape(shape)}`);
  }
  const data = reshape(part.data, shape);
  const [from, to] = [part, whole].map(({ attributes }) => textOf(attributes, "units"));
  const [own, calendar] = [part, whole].map(({ attributes }) =>
    from?.includes(" since ") ? calendarOf(attributes) : undefined,
  );
  if (own !== calendar) breach(`its calendar is ${own}, not ${calendar}`);
  if (!from || !to || from === to) return cast(data, dtype);
  const { scale, offset } = conversion(from, to, { calendar });
  return cast(linear(data, scale, offset, "float64"), dtype);
}

function assemble(fragments: readonly LazyArray[], counts: readonly number[], axis = 0): LazyArray {
  if (axis === counts.length) return fragments[0];
  const each = fragments.length / counts[axis];
  const slabs = Array.from({ length: counts[axis] }, (_, at) =>
    assemble(fragments.slice(at * each, (at + 1) * each), counts, axis + 1),
  );
  return concatenate(slabs, axis);
}

async function aggregate(catalogue: Catalogue, entry: Entry, openFile: OpenFile): Promise<void> {
  const dimensions = wordsOf(entry.attributes, "aggregated_dimensions").map(
    (name) => catalogue.dimension(name, entry.group) ?? breach(`there is no dimension ${name}`),
  );
  const { map, files, addresses, values } = instructions(catalogue, entry);
  const sizes = await fragmentSizes(
    map,
    dimensions.map((each) => catalogue.size(each)),
  );
  const counts = sizes.map(({ length }) => length);
  const listed = files ?? values ?? breach("nothing says where the fragments are");
  if (size(counts) > size(listed.data.shape)) breach(`${listed.name} lacks some fragments`);
  const fileOf = await perFragment(files, size(counts));
  const addressOf = await perFragment(addresses, size(counts));
  const valueOf = await perFragment(values, size(counts));
  const { dtype } = entry.data;

  const fragment = async (at: number, shape: number[]): Promise<LazyArray> => {
    const failures: string[] = [];
    for (const [version, file] of (files ? fileOf(at) : []).entries()) {
      const address = String(addressOf(at)[version] ?? addressOf(at)[0] ?? "");
      if (!file && (version > 0 || !address || !catalogue.find(address, entry))) continue;
      const uri = substitute(String(file ?? ""), listed);
      try {
        const holder = uri ? await openFile(uri) : catalogue;
        const part = holder.find(address, uri ? { group: "" } : entry);
        return conform(part ?? breach(`it has no variable ${address}`), entry, shape, dtype);
      } catch (error) {
        if (!isGribError(error) || error.code === "aborted") throw error;
        failures.push(`the fragment in ${uri} cannot be read: ${error.reason}`);
      }
    }
    if (failures.length === 0)
      return broadcastTo(lazy(dense(valueOf(at)[0] ?? null, [], dtype)), shape);
    entry.problems.push(...failures);
    return fromOperation(unavailableOperation, { reason: failures.join("; ") }, { dtype, shape });
  };
  const fragments: LazyArray[] = [];
  for (const position of positions(counts)) {
    fragments.push(
      await fragment(
        fragments.length,
        position.map((at, axis) => sizes[axis][at]),
      ),
    );
  }
  const [[scale = 1], [offset = 0]] = ["scale_factor", "add_offset"].map((name) =>
    numbersOf(entry.attributes, name),
  );
  const data = assemble(fragments, counts);
  entry.data = scale === 1 && offset === 0 ? data : linear(data, scale, offset);
  entry.dimensions = dimensions;
}

/** Gives each aggregation variable the data of its fragments (CF 2.8). Only their headers are read. */
export async function resolveAggregations(catalogue: Catalogue, openFile: OpenFile): Promise<void> {
  for (const entry of catalogue.entries.values()) {
    if (!("aggregated_data" in entry.attributes)) continue;
    await tolerate(entry.problems, "it was not aggregated", () =>
      aggregate(catalogue, entry, openFile),
    );
  }
}
