import { execute, toFloat64, wholeRegion } from "@grib/array";
import type { LazyArray, RunOptions } from "@grib/array";
import { bandRegions } from "@grib/array/internal";

const BAND_VALUES = 2 ** 22;

/** The count and range of some values. The last three are absent where no point is valid. */
export interface ValueStatistics {
  readonly points: number;
  readonly missing: number;
  readonly min?: number;
  readonly max?: number;
  readonly mean?: number;
}

/** The statistics of some blocks of values, accumulated in float64. */
export async function statisticsOf(
  blocks: AsyncIterable<Float64Array> | Iterable<Float64Array>,
): Promise<ValueStatistics> {
  let [points, valid, sum, min, max] = [0, 0, 0, Infinity, -Infinity];
  for await (const values of blocks) {
    points += values.length;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      valid++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return { points, missing: points - valid, ...(valid > 0 && { min, max, mean: sum / valid }) };
}

/** An array's values in row-major order, a few million at a time. */
export async function* blocksOf(
  { plan }: LazyArray,
  options: RunOptions,
): AsyncIterable<Float64Array> {
  const regions = bandRegions(plan.chunks, wholeRegion(plan.shape), BAND_VALUES);
  const tasks = Array.from(regions, (region) => ({ plan, region }));
  for await (const block of execute(tasks, options)) yield toFloat64(block);
}
