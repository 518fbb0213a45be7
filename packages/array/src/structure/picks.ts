import { chunkAt, chunkEdges } from "../plan/chunks";
import { BLOCK_ELEMENTS } from "../chunks";
import { copyPicks, pickAt, type Picks, span } from "../copy";
import type { DenseArray } from "../dense";
import type { Context, Plan, Region } from "../plan/plan";
import { combinations, size } from "../shape";

/** Picks that one read can serve: the stretch to read, where they are in it, and where they go. */
interface Batch {
  readonly start: number;
  readonly stop: number;
  readonly from: Picks;
  readonly to: Picks;
}

/** Picks of the listed positions: evenly spaced ones become a range, which is cheaper. */
export function picksOf(list: readonly number[]): Picks {
  const { length } = list;
  if (length < 2) return span(list[0] ?? 0, length);
  const step = list[1] - list[0];
  const even = step !== 0 && list.every((position, k) => position === list[0] + k * step);
  return even ? { start: list[0], step, length } : { start: 0, step: 1, length, list };
}

/** Picks number `start` up to `stop`. */
export function slicePicks(picks: Picks, start: number, stop: number): Picks {
  const length = stop - start;
  if (length === picks.length) return picks;
  if (!picks.list) return { start: pickAt(picks, start), step: picks.step, length };
  return picksOf(Array.from({ length }, (_, k) => pickAt(picks, start + k)));
}

/** The region that the picks cover, if they are consecutive and ascending on every axis. */
export function regionOfPicks(picks: readonly Picks[]): Region | undefined {
  if (picks.some(({ step, length, list }) => length > 1 && (step !== 1 || list))) return undefined;
  const start = picks.map((each) => pickAt(each, 0));
  return { start, stop: start.map((at, axis) => at + picks[axis].length) };
}

/** How many picks in a row fall in each chunk: the chunks of the picked axis. */
export function pickedChunks(picks: Picks, lengths: readonly number[]): readonly number[] {
  if (lengths.length === 1 || picks.length <= 1) return [picks.length];
  const edges = chunkEdges(lengths);
  if (!picks.list && picks.step === 1 && picks.length === edges[lengths.length]) return lengths;
  const counts: number[] = [];
  for (let k = 0; k < picks.length;) {
    const position = pickAt(picks, k);
    const chunk = chunkAt(edges, position);
    const [low, high] = [edges[chunk], edges[chunk + 1] - 1];
    let next = k + 1;
    if (picks.list) {
      while (next < picks.length && pickAt(picks, next) >= low && pickAt(picks, next) <= high)
        next++;
    } else next += Math.floor(((picks.step > 0 ? high : low) - position) / picks.step);
    counts.push(Math.min(next, picks.length) - k);
    k = next;
  }
  return counts;
}

/** Reads the picked elements of a plan, touching only the chunks that hold some, each once. */
export async function readPicks(
  plan: Plan,
  picks: readonly Picks[],
  context: Context,
): Promise<DenseArray> {
  const shape = picks.map(({ length }) => length);
  if (size(shape) === 0) return context.allocate(plan.dtype, shape);
  const whole = regionOfPicks(picks);
  if (whole) return context.read(plan, whole);

  const batches: (readonly Batch[])[] = [];
  let capacity = BLOCK_ELEMENTS;
  for (let axis = picks.length - 1; axis >= 0; axis--) {
    batches[axis] = picks[axis].list
      ? listBatches(picks[axis], plan.chunks[axis])
      : rangeBatches(picks[axis], plan.chunks[axis], capacity);
    capacity /= batches[axis].reduce((most, { start, stop }) => Math.max(most, stop - start), 1);
  }
  let result = context.allocate(plan.dtype, shape);
  for (const sides of combinations(batches)) {
    const region = { start: sides.map(({ start }) => start), stop: sides.map(({ stop }) => stop) };
    const from = sides.map((side) => side.from);
    const to = sides.map((side) => side.to);
    result = await context.borrow(plan, region, (block) => copyPicks(block, from, result, to));
  }
  return result;
}

/** One batch for each chunk. Without gaps, neighbours share one up to a length of `most`. */
function rangeBatches(picks: Picks, lengths: readonly number[], most: number): Batch[] {
  const counts: number[] = [];
  for (const count of pickedChunks(picks, lengths)) {
    const last = counts.length - 1;
    if (Math.abs(picks.step) === 1 && counts[last] + count <= most) counts[last] += count;
    else if (count > 0) counts.push(count);
  }
  let done = 0;
  return counts.map((length) => {
    const [first, last] = [pickAt(picks, done), pickAt(picks, done + length - 1)];
    const start = Math.min(first, last);
    const from = { start: first - start, step: picks.step, length };
    done += length;
    return { start, stop: Math.max(first, last) + 1, from, to: span(done - length, length) };
  });
}

// The same list is applied to every field of a series, so its batches are worked out once.
const knownBatches = new WeakMap<Picks, { lengths: readonly number[]; batches: Batch[] }>();

function listBatches(picks: Picks, lengths: readonly number[]): readonly Batch[] {
  const known = knownBatches.get(picks);
  if (known?.lengths === lengths) return known.batches;
  const edges = chunkEdges(lengths);
  const byChunk = new Map<number, number[]>();
  for (let k = 0; k < picks.length; k++) {
    const chunk = chunkAt(edges, pickAt(picks, k));
    const places = byChunk.get(chunk);
    if (places) places.push(k);
    else byChunk.set(chunk, [k]);
  }
  const batches = Array.from(byChunk.values(), (places) => {
    const wanted = places.map((k) => pickAt(picks, k));
    const start = wanted.reduce((a, b) => Math.min(a, b));
    const stop = wanted.reduce((a, b) => Math.max(a, b)) + 1;
    return { start, stop, from: picksOf(wanted.map((at) => at - start)), to: picksOf(places) };
  });
  knownBatches.set(picks, { lengths, batches });
  return batches;
}
