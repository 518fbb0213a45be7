import { read, toFloat64, transpose } from "@grib/array";
import type { Slice } from "@grib/array";
import { timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { statedRuns } from "../times";

/** The values of a few cells at a few times. */
export interface Sample {
  /** In seconds since 1970, in the order of the file. */
  readonly times: Float64Array;
  /** The start of each time's forecast, where the cube states it. */
  readonly runs?: Float64Array;
  /** The cells at each time. */
  readonly fields: readonly Float64Array[];
}

/** How much of a cube to read. */
export interface Reach {
  /** The most times, from the first. */
  readonly times: number;
  /** Whether the cells spread over the whole grid. Neighbours in its middle cost less to read. */
  readonly spread: boolean;
}

const MOST_ALONG_AXIS = 16;

/** Reads a small part of a cube that has times. */
export async function sampleOf(cube: Cube, reach: Reach, signal?: AbortSignal): Promise<Sample> {
  const along = timeAxis(cube)?.coordinate.dimensions ?? [];
  const lengthOf = (dimension: string) => cube.shape[cube.dimensions.indexOf(dimension)];
  const others = cube.dimensions.filter((dimension) => !along.includes(dimension));
  const sliceOf = (dimension: string): Slice => {
    const length = lengthOf(dimension);
    if (dimension === along.at(-1)) return { stop: Math.min(length, reach.times) };
    if (along.includes(dimension)) return { stop: Math.min(length, Math.ceil(reach.times / 12)) };
    // Members and levels come before the two axes of the grid, and one of each is enough.
    if (others.indexOf(dimension) < others.length - 2) return { stop: 1 };
    if (reach.spread) return { step: Math.ceil(length / MOST_ALONG_AXIS) };
    const start = Math.max(0, (length - MOST_ALONG_AXIS) >> 1);
    return { start, stop: Math.min(length, start + MOST_ALONG_AXIS) };
  };
  const part = cube.isel(Object.fromEntries(cube.dimensions.map((name) => [name, sliceOf(name)])));
  const time = timeAxis(part);
  if (!time) return { times: new Float64Array(0), fields: [] };
  const order = [...along, ...others].map((dimension) => part.dimensions.indexOf(dimension));
  const values = toFloat64(await read(transpose(part.data, order), { signal }));
  const cells = values.length / time.points.length;
  return {
    times: time.points,
    runs: statedRuns(part, time),
    fields: Array.from(time.points, (_, i) => values.subarray(i * cells, (i + 1) * cells)),
  };
}

/** The mean and the greatest of the sizes of a sample's values. Missing ones are left out. */
export function sizesIn({ fields }: Sample): { mean: number; greatest: number } {
  let [sum, count, greatest] = [0, 0, 0];
  for (const field of fields) {
    for (const value of field) {
      if (Number.isNaN(value)) continue;
      sum += Math.abs(value);
      count++;
      greatest = Math.max(greatest, Math.abs(value));
    }
  }
  return { mean: count > 0 ? sum / count : 0, greatest };
}
