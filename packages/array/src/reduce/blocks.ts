import { contiguous } from "../copy";
import type { DenseArray } from "../dense";
import { chunkAt, chunkEdges } from "../plan/chunks";
import type { Context, Plan, Region } from "../plan/plan";
import { regionShape, withRange } from "../plan/region";
import { size } from "../shape";
import { toFloat64 } from "../values";
import type { Block } from "./accumulator";
import { placeOf } from "./groups";

type Floats = Float32Array | Float64Array;

/** A range of the reduced axis: start and stop. */
export type Span = readonly [number, number];

/**
 * The ranges to read for some ascending indices: at most `steps` long, ending at chunk edges where
 * they can, and touching no chunk that holds none of the indices.
 */
export function spansFor(indices: Float64Array, chunks: readonly number[], steps: number): Span[] {
  const edges = chunkEdges(chunks);
  const spans: Span[] = [];
  for (let at = 0; at < indices.length;) {
    const start = indices[at];
    const edge = start + steps >= edges[chunks.length] ? 0 : edges[chunkAt(edges, start + steps)];
    const limit = edge > start ? edge : start + steps;
    let last = start;
    if (chunkAt(edges, limit - 1) <= chunkAt(edges, start) + 1) {
      // No whole chunk can lie between two of these indices, so they need not be looked at.
      at = placeOf(indices, limit, [at, indices.length]);
      last = indices[at - 1];
    }
    for (; at < indices.length && indices[at] < limit; at++) {
      if (indices[at] > last + 1 && chunkAt(edges, indices[at]) > chunkAt(edges, last) + 1) break;
      last = indices[at];
    }
    spans.push([start, last + 1]);
  }
  return spans;
}

function floatsOf(array: DenseArray): Floats {
  const flat = contiguous(array);
  return flat.data instanceof Float32Array ? flat.data : toFloat64(flat);
}

/** The first array, with NaN wherever one of the others has it. */
function withSharedGaps([values, ...others]: readonly Floats[]): Floats {
  let result = values;
  for (const other of others) {
    for (let at = 0; at < other.length; at++) {
      if (!Number.isNaN(other[at])) continue;
      if (result === values) result = values.slice();
      result[at] = NaN;
    }
  }
  return result;
}

/** What the blocks of one tile have in common. */
export interface BlockSource {
  readonly inputs: readonly Plan[];
  readonly axis: number;
  readonly pointWeights: boolean;
  readonly tile: Region;
  readonly context: Context;
}

/** Borrows a span of a tile from every input, and lends it to `use`. */
export function borrowBlock(
  { inputs, axis, pointWeights, tile, context }: BlockSource,
  [start, stop]: Span,
  use: (block: Block) => void | Promise<void>,
): Promise<void> {
  const region = withRange(tile, axis, start, stop);
  const shape = regionShape(region);
  const arrays: Floats[] = [];
  const borrowNext = (): Promise<void> =>
    context.borrow(inputs[arrays.length], region, (array) => {
      if (arrays.push(floatsOf(array)) < inputs.length) return borrowNext();
      return use({
        values: withSharedGaps(arrays),
        pointWeights: pointWeights ? arrays[1] : undefined,
        companions: arrays.slice(pointWeights ? 2 : 1),
        rows: size(shape.slice(0, axis)),
        points: size(shape.slice(axis + 1)),
        start,
        stop,
      });
    }) as Promise<void>;
  return borrowNext();
}
