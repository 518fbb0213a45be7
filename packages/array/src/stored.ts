import { GribError, option } from "@grib/errors";
import { DEFAULT_MEMORY } from "./plan/context";
import type { Plan, Region } from "./plan/plan";
import { formatShape, positions, size } from "./shape";

/** Below this many values, a chunk costs more to find than to read. */
const SMALL_CHUNK = 2 ** 14;
const LARGE_CHUNK = 2 ** 22;
const SMALL_BLOCK = 2 ** 16;
const LARGE_BLOCK = 2 ** 23;
const MOST_CHUNKS_ON_AXIS = 2 ** 24;

/** Refuses stored chunks that cannot be right, or that are too many to list. */
export function checkStorageChunks(shape: readonly number[], chunk: readonly number[]): void {
  const whole = (length: number, least: number) => Number.isSafeInteger(length) && length >= least;
  const isSound = shape.every((length, axis) => whole(length, 0) && whole(chunk[axis], 1));
  const what = `an array of ${formatShape(shape)} in chunks of ${formatShape(chunk)}`;
  if (!isSound || chunk.length !== shape.length) {
    throw new GribError("damaged", `there cannot be ${what}`);
  }
  if (shape.some((length, axis) => length / chunk[axis] > MOST_CHUNKS_ON_AXIS)) {
    throw new GribError(
      "limit",
      `${what} is past the limit of 16,777,216 ${option("chunks")} along an axis`,
    );
  }
}

/**
 * A chunk shape for storing an array: one field (the last two axes), cut if it has more than about
 * four million values and joined with its neighbours if it is very small.
 */
export function storageChunks(shape: readonly number[]): number[] {
  const chunk: number[] = [];
  let values = 1;
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const isOfField = axis >= shape.length - 2 && values < SMALL_CHUNK;
    const capacity = Math.floor((isOfField ? LARGE_CHUNK : SMALL_CHUNK) / values);
    chunk[axis] = Math.max(1, Math.min(shape[axis], capacity));
    values *= chunk[axis];
  }
  return chunk;
}

const longestChunks = ({ chunks }: Plan): number[] =>
  chunks.map((lengths) => lengths.reduce((a, b) => Math.max(a, b), 1));

/**
 * A chunk shape for storing a plan's values. Where the plan comes in tiles that span many fields,
 * whole fields would decode each tile again and again, so the stored chunks follow the tiles.
 */
export function storageChunksFor(plan: Plan, shape = plan.shape): number[] {
  const usual = storageChunks(shape);
  const tile = longestChunks(plan);
  const spanned = size(tile.map((length, axis) => Math.max(length, usual[axis])));
  return spanned > LARGE_BLOCK ? storageChunks(tile) : usual;
}

/** A multiple of a chunk shape, grown from the last axis to at most about `values` values. */
export function growChunks(
  shape: readonly number[],
  chunk: readonly number[],
  values = SMALL_CHUNK,
): number[] {
  const grown = chunk.slice();
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.min(Math.ceil(shape[axis] / chunk[axis]), values / size(grown));
    grown[axis] *= Math.max(1, Math.floor(times));
  }
  return grown;
}

/**
 * The regions in which to compute a plan that is stored in chunks of the shape `chunk`. Each is made
 * of whole stored chunks, and spans the plan's own chunks as far as the memory budget allows.
 */
export function storageRegions(
  plan: Plan,
  chunk: readonly number[],
  memory = DEFAULT_MEMORY,
): Region[] {
  const { shape } = plan;
  const counts = longestChunks(plan).map((length, axis) => Math.ceil(length / chunk[axis]));
  const capacity = Math.min(LARGE_BLOCK, memory / 32) / size(chunk);
  for (let axis = 0; axis < shape.length && size(counts) > capacity; axis++) {
    counts[axis] = Math.max(1, Math.floor((counts[axis] * capacity) / size(counts)));
  }
  const spanning = counts.map((count, axis) => count * chunk[axis]);
  const block = growChunks(shape, spanning, SMALL_BLOCK);
  const blocks = positions(shape.map((length, axis) => Math.ceil(length / block[axis])));
  return Array.from(blocks, (position) => ({
    start: position.map((at, axis) => at * block[axis]),
    stop: position.map((at, axis) => Math.min(shape[axis], (at + 1) * block[axis])),
  }));
}
