import { fromOperation, positions, regionShape, size } from "@grib/array";
import type { LazyArray, Operation, Region } from "@grib/array";
import { isFloat, withRange } from "@grib/array/internal";
import { GribError } from "@grib/errors";

/** Replaces one axis by several. */
export interface Gathering {
  readonly axis: number;
  /** The lengths of the axes that take its place. */
  readonly shape: readonly number[];
  /** For each of their cells in row-major order, the position that fills it, or -1. */
  readonly sources: Int32Array;
}

const MOST_CELLS = 2 ** 28;

/** A table of sources in which every cell is still empty. */
export function emptySources(shape: readonly number[]): Int32Array {
  if (size(shape) > MOST_CELLS) {
    const reason = `uncompressed, it would have ${size(shape)} cells, and the limit is ${MOST_CELLS}`;
    throw new GribError("limit", reason);
  }
  return new Int32Array(size(shape)).fill(-1);
}

function wantedSources({ axis, shape, sources }: Gathering, region: Region): Int32Array {
  const start = region.start.slice(axis, axis + shape.length);
  const lengths = regionShape(region).slice(axis, axis + shape.length);
  if (size(lengths) === sources.length) return sources;
  const wanted = new Int32Array(size(lengths));
  let next = 0;
  for (const position of positions(lengths)) {
    wanted[next++] = sources[position.reduce((at, i, k) => at * shape[k] + start[k] + i, 0)];
  }
  return wanted;
}

/** Spreads a ragged or gathered axis over its cells, or picks the cells that are to be stored. */
export const gatherOperation: Operation<Gathering> = {
  name: "cf.gather",
  async read({ inputs: [input], parameters, dtype }, region, context) {
    const { axis, shape } = parameters;
    const wanted = wantedSources(parameters, region);
    const last = wanted.reduce((most, at) => Math.max(most, at), -1);
    const first = wanted.reduce((least, at) => (at < 0 ? least : Math.min(least, at)), last);
    const outline = (ends: readonly number[]): number[] => ends.toSpliced(axis, shape.length, 0);
    const around = { start: outline(region.start), stop: outline(region.stop) };
    const block =
      last < 0 ? undefined : await context.read(input, withRange(around, axis, first, last + 1));

    const lengths = regionShape(region);
    const result = context.allocate(dtype, lengths);
    const output: { [at: number]: unknown } = result.data;
    const mask = isFloat(dtype) ? undefined : new Uint8Array(size(lengths));
    const inner = size(lengths.slice(axis + shape.length));
    for (let outer = 0, to = 0; to < result.data.length; outer++) {
      for (const source of wanted) {
        const from = (outer * (last + 1 - first) + source - first) * inner;
        for (let i = 0; i < inner; i++, to++) {
          if (block && source >= 0 && !block.mask?.[from + i]) output[to] = block.data[from + i];
          else if (mask) mask[to] = 1;
          else output[to] = NaN;
        }
      }
    }
    return mask?.includes(1) ? { ...result, mask } : result;
  },
};

/** An array with one axis replaced by others, whose cells are picked from it or are missing. */
export function gather(array: LazyArray, how: Gathering): LazyArray {
  const shape = array.shape.toSpliced(how.axis, 1, ...how.shape);
  const kept: readonly (readonly number[] | null)[] = array.chunks;
  const chunks = kept.toSpliced(how.axis, 1, ...how.shape.map(() => null));
  return fromOperation(gatherOperation, how, {
    dtype: array.dtype,
    shape,
    chunks,
    inputs: [array],
  });
}
