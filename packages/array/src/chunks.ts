import { GribError } from "@grib/errors";
import { chunkAt, chunkEdges, regularChunks } from "./plan/chunks";
import type { Plan, Region } from "./plan/plan";
import { combinations, formatShape } from "./shape";

/** For each axis: one chunk length, every chunk's length, or `null` for the whole axis. */
export type ChunkSizes = readonly (number | readonly number[] | null)[];

/** The elements that an operation takes from an input at once, where its chunks allow. */
export const BLOCK_ELEMENTS = 1 << 20;

/** The chunks of an axis that is cut at these positions, which may come in any order. */
export function chunksFromCuts(cuts: Iterable<number>, length: number): number[] {
  const edges = Float64Array.from(new Set(cuts).add(0).add(length)).sort();
  return length === 0 ? [0] : Array.from(edges.subarray(1), (edge, at) => edge - edges[at]);
}

/** Chunks of one axis that are cut wherever any of the given ones are. */
export function commonChunks(lists: readonly (readonly number[])[]): readonly number[] {
  const divided = [...new Set(lists)].filter((list) => list.length > 1);
  if (divided.length <= 1) return divided[0] ?? lists[0];
  const cuts = new Set<number>();
  for (const list of divided) for (const edge of chunkEdges(list)) cuts.add(edge);
  return chunksFromCuts(cuts, chunkEdges(divided[0])[divided[0].length]);
}

// Hundreds of variables may share one list of a million chunks.
const sound = new WeakSet<readonly number[]>();

function areChunkLengths(lengths: readonly number[]): boolean {
  if (sound.has(lengths)) return true;
  if (!lengths.every((each) => Number.isInteger(each) && each > 0)) return false;
  if (lengths.length > 64) sound.add(lengths);
  return true;
}

/** Every chunk's length on every axis. Axes that `sizes` leaves out are one chunk. */
export function resolveChunks(shape: readonly number[], sizes: ChunkSizes = []): Plan["chunks"] {
  if (sizes.length > shape.length) {
    const reason = `${sizes.length} chunk sizes were given for the shape ${formatShape(shape)}`;
    throw new GribError("invalid-argument", reason);
  }
  return shape.map((length, axis) => {
    if (length === 0) return [0];
    const given = sizes[axis] ?? length;
    const lengths = typeof given === "number" ? [given] : given;
    if (!areChunkLengths(lengths)) {
      const reason = `the chunk lengths of axis ${axis} must be whole numbers from 1 up`;
      throw new GribError("invalid-argument", reason);
    }
    if (typeof given === "number") return regularChunks(length, given);
    const total = chunkEdges(given)[given.length];
    if (total === length) return given;
    const reason = `the chunks of axis ${axis} add up to ${total}, but its length is ${length}`;
    throw new GribError("inconsistent", reason);
  });
}

/** Cuts a region at chunk edges into blocks of about `limit` elements, or of one chunk if larger. */
export function* blocksOf(
  chunks: Plan["chunks"],
  region: Region,
  limit = BLOCK_ELEMENTS,
): Generator<Region> {
  const spans: [number, number][][] = [];
  let capacity = limit;
  for (let axis = chunks.length - 1; axis >= 0; axis--) {
    spans[axis] = spansOf(chunks[axis], region.start[axis], region.stop[axis], capacity);
    capacity /= spans[axis].reduce((most, [start, stop]) => Math.max(most, stop - start), 1);
  }
  for (const sides of combinations(spans)) {
    yield { start: sides.map((side) => side[0]), stop: sides.map((side) => side[1]) };
  }
}

/** Cuts part of an axis at chunk edges, keeping neighbours together up to a length of `most`. */
export function spansOf(
  lengths: readonly number[],
  start: number,
  stop: number,
  most: number,
): [number, number][] {
  const edges = chunkEdges(lengths);
  const spans: [number, number][] = [];
  for (let from = start, chunk = chunkAt(edges, start); from < stop; chunk++) {
    const to = Math.min(stop, edges[chunk + 1]);
    const last = spans.at(-1);
    if (last && to - last[0] <= most) last[1] = to;
    else if (to > from) spans.push([from, to]);
    from = to;
  }
  return spans;
}
