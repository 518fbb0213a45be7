import { size, toFloat64 } from "@grib/array";
import { textOf, wordsOf } from "../dataset/attributes";
import { baseName } from "../dataset/catalogue";
import type { Catalogue, Entry } from "../dataset/catalogue";
import { emptySources, gather } from "../values/gather";
import { breach, tolerate } from "./problems";

/** What a compressed dimension stands for. */
interface Expansion {
  readonly compressed: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly sources: Int32Array;
}

function dimensionOf(catalogue: Catalogue, name: string, entry: Entry): string {
  return catalogue.dimension(name, entry.group) ?? breach(`there is no dimension ${name}`);
}

/** CF 8.2: each stored point has its number among the cells of several dimensions. */
function gathered(catalogue: Catalogue, list: Entry, cells: Float64Array): Expansion {
  const names = wordsOf(list.attributes, "compress");
  const dimensions = names.map((name) => dimensionOf(catalogue, name, list));
  const shape = dimensions.map((dimension) => catalogue.size(dimension));
  const sources = emptySources(shape);
  cells.forEach((cell, at) => {
    if (sources[cell] !== -1) breach(`${cell} is repeated, or not among ${size(shape)} cells`);
    sources[cell] = at;
  });
  return { compressed: list.dimensions[0], dimensions, shape, sources };
}

/** Rows of elements, padded to the longest. `owners` has each element's row, or NaN if unused. */
function rows(
  compressed: string,
  instance: string,
  count: number,
  owners: Float64Array,
): Expansion {
  const lengths = new Int32Array(count);
  const columns = owners.map((owner) => {
    if (Number.isNaN(owner)) return NaN;
    return owner in lengths ? lengths[owner]++ : breach(`${owner} is not among ${count} features`);
  });
  const shape = [count, lengths.reduce((most, length) => Math.max(most, length), 0)];
  const sources = emptySources(shape);
  owners.forEach((owner, at) => {
    if (!Number.isNaN(owner)) sources[owner * shape[1] + columns[at]] = at;
  });
  return { compressed, dimensions: [instance, compressed], shape, sources };
}

/** CF 9.3.3: each feature's elements follow the last feature's. */
function contiguous(catalogue: Catalogue, entry: Entry, counts: Float64Array): Expansion {
  const sample = dimensionOf(catalogue, textOf(entry.attributes, "sample_dimension") ?? "", entry);
  const owners = new Float64Array(catalogue.size(sample)).fill(NaN);
  let start = 0;
  counts.forEach((count, feature) => {
    if (count < 0) breach(`a feature cannot have ${count} elements`);
    owners.fill(feature, start, (start += count || 0));
  });
  if (start > owners.length) breach(`the counts add up to ${start}, of ${owners.length} elements`);
  if (start < owners.length) {
    entry.problems.push(`the last ${owners.length - start} elements belong to no feature`);
  }
  return rows(sample, entry.dimensions[0], counts.length, owners);
}

/** CF 9.3.4: each element names its feature. */
function indexed(catalogue: Catalogue, entry: Entry, owners: Float64Array): Expansion {
  const name = textOf(entry.attributes, "instance_dimension") ?? "";
  const instance = dimensionOf(catalogue, name, entry);
  return rows(entry.dimensions[0], instance, catalogue.size(instance), owners);
}

// Profiles are contiguous within an indexed list of them, so counts are applied before indices.
const KINDS = { compress: gathered, sample_dimension: contiguous, instance_dimension: indexed };

/** Whether a variable only says how others are compressed. */
export function isCompressionIndex({ attributes }: Entry): boolean {
  return Object.keys(KINDS).some((name) => name in attributes);
}

function expand(entry: Entry, expansion: Expansion): void {
  const axis = entry.dimensions.indexOf(expansion.compressed);
  const dimensions = entry.dimensions.toSpliced(axis, 1, ...expansion.dimensions);
  if (new Set(dimensions).size < dimensions.length) {
    entry.problems.push(`it spans both ${baseName(expansion.compressed)} and what that stands for`);
    return;
  }
  entry.data = gather(entry.data, { axis, shape: expansion.shape, sources: expansion.sources });
  entry.dimensions = dimensions;
}

/** Spreads gathered and ragged variables over their full axes, with missing values as padding. */
export async function uncompress(catalogue: Catalogue): Promise<void> {
  const entries = [...catalogue.entries.values()];
  for (const [attribute, read] of Object.entries(KINDS)) {
    for (const index of entries.filter(({ attributes }) => attribute in attributes)) {
      const expansion = await tolerate(index.problems, "nothing was uncompressed", async () => {
        if (index.dimensions.length !== 1) breach("it must have one dimension");
        return read(catalogue, index, toFloat64(await index.data.read()));
      });
      const sample = catalogue.dimension(textOf(index.attributes, attribute) ?? "", index.group);
      const compressed = (read === contiguous && sample) || index.dimensions[0];
      for (const entry of entries) {
        if (isCompressionIndex(entry) || !entry.dimensions.includes(compressed)) continue;
        if (expansion) expand(entry, expansion);
        entry.problems.push(...index.problems.map((problem) => `${index.name}: ${problem}`));
      }
    }
  }
}
