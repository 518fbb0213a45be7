import { copyBlock, dense, regionShape, regionSize } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { bandRegions, chunkAt, chunkEdges, withRange } from "@grib/array/internal";

/** A walk along one axis of some arrays of one shape. */
export interface Sweep {
  readonly inputs: readonly Plan[];
  readonly axis: number;
  /** The positions from `from` up to `to` are visited, last first if `backwards`. */
  readonly from: number;
  readonly to: number;
  readonly backwards?: boolean;
}

/** A band's place in a result, for a range of the swept axis. */
export interface Band {
  /** The band's columns, with the range 0 to 1 on the swept axis. */
  readonly region: Region;
  readonly size: number;
  /** Stores the band's values for one position of the result's axis, if that was asked for. */
  store(position: number, values: Float64Array): void;
}

const longest = (lengths: readonly number[]): number => lengths.reduce((a, b) => Math.max(a, b), 1);

/** The chunks along an axis of the input that has the longest ones: cutting those costs most. */
function coarsest(inputs: readonly Plan[], axis: number): readonly number[] {
  return inputs
    .map(({ chunks }) => chunks[axis])
    .reduce((a, b) => (longest(b) > longest(a) ? b : a));
}

/**
 * Fills a region of a plan's result a band of columns at a time. `planes` is how many float64 values
 * `fill` keeps for each column.
 */
export async function readByBands(
  plan: Plan<{ readonly axis: number }>,
  region: Region,
  context: Context,
  { planes, fill }: { readonly planes: number; readonly fill: (band: Band) => Promise<void> },
): Promise<DenseArray> {
  const {
    inputs,
    parameters: { axis },
  } = plan;
  const result = context.allocate("float64", regionShape(region));
  const perColumn = planes + inputs.length * (1 + longest(coarsest(inputs, axis)));
  // A quarter of the budget, at 8 bytes a value: the inputs' own steps need room too.
  const columns = context.memory / 32 / perColumn;
  for (const band of bandRegions(inputs[0].chunks, withRange(region, axis, 0, 1), columns)) {
    const corner = band.start.map((at, each) => at - region.start[each]);
    const store: Band["store"] = (position, values) => {
      if (position < region.start[axis] || position >= region.stop[axis]) return;
      copyBlock(
        dense(values, regionShape(band)),
        result,
        corner.with(axis, position - region.start[axis]),
      );
    };
    await fill({ region: band, size: regionSize(band), store });
  }
  return result;
}

function gather(
  { data, mask, shape }: DenseArray,
  axis: number,
  position: number,
  plane: Float64Array,
) {
  const inner = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  const isPlain = !mask && (data instanceof Float32Array || data instanceof Float64Array);
  for (
    let to = 0, from = position * inner;
    to < plane.length;
    to += inner, from += inner * shape[axis]
  ) {
    if (isPlain && inner > 16) plane.set(data.subarray(from, from + inner), to);
    else
      for (let i = 0; i < inner; i++)
        plane[to + i] = mask?.[from + i] ? NaN : Number(data[from + i]);
  }
}

/** Lends `visit` a band's values of each input, NaN where missing, at each position in turn. */
export async function sweep(
  { inputs, axis, from, to, backwards }: Sweep,
  band: Band,
  context: Context,
  visit: (position: number, planes: readonly Float64Array[]) => void,
): Promise<void> {
  const edges = chunkEdges(coarsest(inputs, axis));
  const planes = inputs.map(() => new Float64Array(band.size));
  for (let done = 0; done < to - from;) {
    const chunk = chunkAt(edges, backwards ? to - 1 - done : from + done);
    const [start, stop] = [Math.max(from, edges[chunk]), Math.min(to, edges[chunk + 1])];
    const part = withRange(band.region, axis, start, stop);
    const lend = async (blocks: readonly DenseArray[]): Promise<void> => {
      if (blocks.length < inputs.length) {
        return context.borrow(inputs[blocks.length], part, (block) => lend([...blocks, block]));
      }
      for (let step = 0; step < stop - start; step++) {
        const position = backwards ? stop - 1 - step : start + step;
        blocks.forEach((block, input) => gather(block, axis, position - start, planes[input]));
        visit(position, planes);
      }
    };
    await lend([]);
    done += stop - start;
  }
}
