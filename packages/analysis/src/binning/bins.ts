import { fromOperation, readBlocks, regionShape, toFloat64, unique } from "@grib/array";
import type { LazyArray, Operation, RunOptions } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { throwInvalidArgument } from "../shared/invalid-argument";
import { shortName } from "../shared/short-name";

/** The most bins, over all the axes of a result. */
export const MOST_BINS = 10_000_000;

/** Bins that follow one another. */
export interface Bins {
  /** Increasing. The first may be `-Infinity`, and the last `Infinity`. */
  readonly edges: readonly number[];
  /** The units of the edges. Default: the cube's. */
  readonly units?: string;
  /** Which of its edges a bin includes. Default: `lower`. The outermost edges both count. */
  readonly closed?: "lower" | "upper";
}

interface Search {
  readonly edges: Float64Array;
  readonly upper: boolean;
}

function binOf(value: number, { edges, upper }: Search): number {
  let [low, high] = [0, edges.length - 2];
  if (!(value >= edges[0] && value <= edges[high + 1])) return NaN;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (upper ? value > edges[middle] : value >= edges[middle]) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Gives each value the number of its bin, or NaN. */
export const digitizeOperation: Operation<Search> = {
  name: "analysis.digitize",
  read: ({ inputs: [input], parameters }, region, context) =>
    context.borrow(input, region, ({ data, mask }) => {
      const result = context.allocate("float64", regionShape(region));
      for (let i = 0; i < result.data.length; i++) {
        result.data[i] = mask?.[i] ? NaN : binOf(Number(data[i]), parameters);
      }
      return result;
    }),
};

function checkBins({ edges, closed = "lower" }: Bins): void {
  if (!(edges?.length >= 2)) throwInvalidArgument("bins need at least two edges");
  if (edges.length > MOST_BINS)
    throw new GribError("limit", `there can be at most ${MOST_BINS} bins`);
  const at = edges.findIndex((edge, i) => i > 0 && !(edge > edges[i - 1]));
  if (at > 0)
    throwInvalidArgument(
      `the edges of bins must increase, but ${edges[at]} follows ${edges[at - 1]}`,
    );
  if (closed !== "lower" && closed !== "upper")
    throwInvalidArgument(`${option("closed")} must be lower or upper, not ${String(closed)}`);
}

/** The number of each value's bin, as float64. */
export function binNumbers(cube: Cube, bins: Bins): LazyArray {
  checkBins(bins);
  requireGridPoints(cube);
  if (cube.dtype === "string")
    throw new GribError("mismatch", `${shortName(cube)} holds text, not numbers`);
  const { data } = convertUnits(cube, bins.units ?? cube.units);
  // The float32 value that was stored for 0.1 must lie on the edge 0.1.
  const edges = Float64Array.from(bins.edges, data.dtype === "float32" ? Math.fround : Number);
  const layout = {
    dtype: "float64",
    shape: data.shape,
    chunks: data.chunks,
    inputs: [data],
  } as const;
  return fromOperation(digitizeOperation, { edges, upper: bins.closed === "upper" }, layout);
}

/** The number of each value's bin, from 0. It is missing outside the bins. */
export function digitize(cube: Cube, bins: Bins): Cube {
  return derivedCube(cube, [cube], {
    data: binNumbers(cube, bins),
    units: "1",
    longName: `bin of ${cube.name} in ${bins.units ?? cube.units}`,
    attributes: { bin_edges: [...bins.edges] },
  });
}

/** Equal bins from a cube's least value to its greatest. It streams the cube to find them. */
export async function equalBins(cube: Cube, count: number, options?: RunOptions): Promise<Bins> {
  if (!Number.isInteger(count) || count < 1 || count >= MOST_BINS) {
    throw new GribError("invalid-argument", `cannot make ${count} bins`);
  }
  let [least, most] = [Infinity, -Infinity];
  for await (const { values } of readBlocks(cube.data, options)) {
    for (const value of toFloat64(values)) {
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  if (least > most)
    throw new GribError("not-found", `${shortName(cube)} has no values to make bins for`);
  if (least === most) [least, most] = [least - 0.5, most + 0.5];
  const edge = (i: number): number => (i === count ? most : least + ((most - least) * i) / count);
  return { edges: Array.from({ length: count + 1 }, (_, i) => edge(i)), units: cube.units };
}

/** The distinct values of a cube, in order and without missing ones. It streams the cube. */
export async function uniqueValues(cube: Cube, options?: RunOptions): Promise<Float64Array> {
  return toFloat64(await unique(cube.data, options));
}
