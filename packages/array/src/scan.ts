import { blocksOf } from "./chunks";
import type { DenseArray } from "./dense";
import { type AnyArray, lazy } from "./lazy";
import { bandRegions } from "./plan/chunks";
import { DEFAULT_MEMORY } from "./plan/context";
import { execute } from "./plan/execute";
import type { RunOptions } from "./plan/executor";
import type { Region } from "./plan/plan";
import { wholeRegion } from "./plan/region";
import { size } from "./shape";
import { concatenate } from "./structure/concatenate";
import { index } from "./structure/indexing";
import { flatten } from "./structure/reshape";
import { dense, type Scalar, scalarAt } from "./values";

/** Part of an array, and where it lies. */
export interface Block {
  readonly region: Region;
  readonly values: DenseArray;
}

/** The most values in a block: a quarter of the memory budget, at 8 bytes each. */
function blockLimit({ memory = DEFAULT_MEMORY }: RunOptions): number {
  return memory / 32;
}

async function* readRegions(
  array: AnyArray,
  regions: readonly Region[],
  options: RunOptions,
): AsyncGenerator<Block> {
  const { plan } = lazy(array);
  const tasks = regions.map((region) => ({ plan, region }));
  let next = 0;
  for await (const values of execute(tasks, options)) yield { region: regions[next++], values };
}

/** Streams an array in row-major blocks that follow its chunks and fit the memory budget. */
export function readBlocks(array: AnyArray, options: RunOptions = {}): AsyncGenerator<Block> {
  const { chunks, shape } = lazy(array);
  const regions = [...blocksOf(chunks, wholeRegion(shape))].flatMap((block) => [
    ...bandRegions(chunks, block, blockLimit(options)),
  ]);
  return readRegions(array, regions, options);
}

/** Whether the value at a place in storage is missing. */
export function missingAt({ data, mask }: DenseArray, at: number): boolean {
  return Boolean(mask?.[at]) || data[at] !== data[at];
}

/** Whether any value that is not missing passes a test. Stops reading at the first that does. */
async function some(
  array: AnyArray,
  test: (value: Scalar) => boolean,
  options?: RunOptions,
): Promise<boolean> {
  for await (const { values } of readBlocks(array, options)) {
    for (let at = 0; at < values.data.length; at++) {
      if (!missingAt(values, at) && test(scalarAt(values, at))) return true;
    }
  }
  return false;
}

/** Whether any value is true or non-zero. Missing values do not count. */
export function anyTrue(array: AnyArray, options?: RunOptions): Promise<boolean> {
  return some(array, Boolean, options);
}

/** Whether every value is true or non-zero. Missing values do not count. */
export async function allTrue(array: AnyArray, options?: RunOptions): Promise<boolean> {
  return !(await some(array, (value) => !value, options));
}

/** How many values are missing. */
export async function countMissing(array: AnyArray, options?: RunOptions): Promise<number> {
  let count = 0;
  for await (const { values } of readBlocks(array, options)) {
    for (let at = 0; at < values.data.length; at++) if (missingAt(values, at)) count++;
  }
  return count;
}

/** How many values are not missing. */
export async function countValid(array: AnyArray, options?: RunOptions): Promise<number> {
  return size(array.shape) - (await countMissing(array, options));
}

/** The values that are not missing, in row-major order, as a 1-d array. */
export async function validValues(array: AnyArray, options: RunOptions = {}): Promise<DenseArray> {
  const { chunks, shape, dtype } = lazy(array);
  const regions = [...bandRegions(chunks, wholeRegion(shape), blockLimit(options) / 4)];
  const parts: DenseArray[] = [dense([], [0], dtype)];
  for await (const { values } of readRegions(array, regions, options)) {
    const kept: number[] = [];
    for (let at = 0; at < values.data.length; at++) if (!missingAt(values, at)) kept.push(at);
    parts.push({ ...index(flatten(values), [kept]), mask: undefined });
  }
  return concatenate(parts);
}

/** The distinct values, ascending, as a 1-d array. Missing values are left out. */
export async function unique(array: AnyArray, options?: RunOptions): Promise<DenseArray> {
  const seen = new Set<number | bigint | string>();
  for await (const { values } of readBlocks(array, options)) {
    for (let at = 0; at < values.data.length; at++) {
      if (!missingAt(values, at)) seen.add(values.data[at]);
    }
  }
  const sorted = [...seen].sort((a, b) => (a < b ? -1 : 1));
  return dense(sorted, undefined, array.dtype);
}
