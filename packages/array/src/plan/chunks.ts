import type { Plan, Region } from "./plan";
import { regionShape, regionsBetween } from "./region";

/** Chunks of equal length along an axis; the last may be shorter. */
export function regularChunks(length: number, chunkLength: number): number[] {
  const step = Math.max(1, chunkLength);
  const chunks = new Array<number>(Math.floor(length / step)).fill(step);
  if (length % step > 0) chunks.push(length % step);
  return chunks;
}

const knownEdges = new WeakMap<readonly number[], readonly number[]>();

/** Where each chunk of an axis starts, and then the axis's length. */
export function chunkEdges(chunks: readonly number[]): readonly number[] {
  const known = knownEdges.get(chunks);
  if (known) return known;
  // An array that grows takes three times its final size in fresh memory, and a series is long.
  const edges = new Array<number>(chunks.length + 1).fill(0);
  for (let i = 0; i < chunks.length; i++) edges[i + 1] = edges[i] + chunks[i];
  knownEdges.set(chunks, edges);
  return edges;
}

/** The number of the chunk that holds an index. */
export function chunkAt(edges: readonly number[], index: number): number {
  let low = 0;
  let high = edges.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (edges[middle] <= index) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * Cuts a range of an axis into pieces of at most `limit`, at chunk edges wherever a chunk is no
 * longer than that. The cuts include both ends.
 */
export function cutAxis(
  chunks: readonly number[],
  [start, stop]: readonly [number, number],
  limit: number,
): number[] {
  const edges = chunkEdges(chunks);
  const step = Math.max(1, Math.floor(limit));
  const cuts = [start];
  for (let at = start; at < stop;) {
    const edge = edges[chunkAt(edges, at + step)];
    at = at + step >= stop ? stop : edge > at ? edge : at + step;
    cuts.push(at);
  }
  return cuts;
}

/** The parts of a region that lie in each chunk, in row-major order. */
export function chunkRegions(chunks: Plan["chunks"], region: Region): Generator<Region> {
  const cuts = chunks.map((lengths, axis) => {
    const [start, stop] = [region.start[axis], region.stop[axis]];
    if (start >= stop) return [];
    const edges = chunkEdges(lengths);
    return [start, ...edges.slice(chunkAt(edges, start) + 1, chunkAt(edges, stop - 1) + 1), stop];
  });
  return regionsBetween(cuts);
}

/**
 * Cuts a region into pieces of at most `limit` elements that follow one another in its row-major
 * order, at chunk edges where it can.
 */
export function bandRegions(
  chunks: Plan["chunks"],
  region: Region,
  limit: number,
): Generator<Region> {
  const shape = regionShape(region);
  const cuts: number[][] = [];
  let inner = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    cuts[axis] = cutAxis(chunks[axis], [region.start[axis], region.stop[axis]], limit / inner);
    inner *= Math.max(1, shape[axis]);
  }
  return regionsBetween(cuts);
}
