import { GribError } from "@grib/errors";
import { chunkAt, chunkEdges } from "../plan/chunks";
import type { Group, OrderedGroup } from "./reducer";

/** Refuses a group that does not fit an axis of this length. */
export function checkGroup(
  { indices, weights, divisor }: Group,
  number: number,
  length: number,
): void {
  const throwInvalidGroup = (reason: string): never => {
    throw new GribError("invalid-argument", `group ${number} ${reason}`);
  };
  if (weights && weights.length !== indices.length) {
    throwInvalidGroup(`has ${weights.length} weights for ${indices.length} indices`);
  }
  if (divisor !== undefined && (divisor === 0 || !Number.isFinite(divisor))) {
    throwInvalidGroup(`has the divisor ${divisor}`);
  }
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    if (!Number.isInteger(index) || index < 0 || index >= length) {
      throwInvalidGroup(`has the index ${index}, but the axis has ${length} positions`);
    }
    if (weights && !Number.isFinite(weights[at]))
      throwInvalidGroup(`has the weight ${weights[at]}`);
  }
}

function isAscending(values: Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] < values[at - 1]) return false;
  return true;
}

/** An ordered group with what is worth knowing of its weights. */
export interface PreparedGroup extends OrderedGroup {
  readonly totalWeight: number;
  /** Whether any weight is other than 1, and whether any is negative. */
  readonly weighted: boolean;
  readonly signed: boolean;
}

/** A group of a whole grid takes long to prepare, and every task of a job needs it. */
const LONG_GROUP = 2 ** 14;
const longGroups = new WeakMap<Group, PreparedGroup>();

const asFloat64 = (values: ArrayLike<number>): Float64Array =>
  values instanceof Float64Array ? values : new Float64Array(values);

/** A group in the order of the axis, which is the order of summing however the input is chunked. */
export function prepareGroup(group: Group): PreparedGroup {
  const known = longGroups.get(group);
  if (known) return known;
  let indices = asFloat64(group.indices);
  let weights = group.weights ? asFloat64(group.weights) : new Float64Array(indices.length).fill(1);
  if (!isAscending(indices)) {
    const order = Array.from(indices.keys()).sort((a, b) => indices[a] - indices[b]);
    indices = Float64Array.from(order, (at) => indices[at]);
    weights = Float64Array.from(order, (at) => weights[at]);
  }
  let [totalWeight, weighted, signed] = [0, false, false];
  for (let at = 0; at < weights.length; at++) {
    totalWeight += weights[at];
    weighted ||= weights[at] !== 1;
    signed ||= weights[at] < 0;
  }
  const prepared = { indices, weights, divisor: group.divisor, totalWeight, weighted, signed };
  if (indices.length >= LONG_GROUP) longGroups.set(group, prepared);
  return prepared;
}

/** The first place from `from` on, and before `to`, whose index is at least `index`; else `to`. */
export function placeOf(
  indices: Float64Array,
  index: number,
  [from, to]: readonly [number, number],
): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (indices[middle] < index) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** The indices of several groups in ascending order. Those that they share are repeated. */
export function allIndices(groups: readonly OrderedGroup[]): Float64Array {
  if (groups.length === 1) return groups[0].indices;
  const all = new Float64Array(groups.reduce((sum, { indices }) => sum + indices.length, 0));
  let at = 0;
  for (const { indices } of groups) {
    all.set(indices, at);
    at += indices.length;
  }
  return isAscending(all) ? all : all.sort();
}

/**
 * Chunks for the axis of groups. Neighbours that read the same chunk of the input stay together, up
 * to `most` of them, since apart each would read it again.
 */
export function groupChunks(
  groups: readonly Group[],
  inputChunks: readonly number[],
  most: number,
): number[] {
  const edges = chunkEdges(inputChunks);
  const chunks: number[] = [];
  let leader = { low: 0, high: -1 };
  for (const { indices } of groups) {
    const [first, last] = [indices[0] ?? 0, indices[indices.length - 1] ?? 0];
    const [low, high] = [Math.min(first, last), Math.max(first, last)].map((at) =>
      chunkAt(edges, at),
    );
    if (low >= leader.low && low <= leader.high && chunks[chunks.length - 1] < most) {
      chunks[chunks.length - 1]++;
    } else {
      chunks.push(1);
      leader = { low, high };
    }
  }
  return chunks.length > 0 ? chunks : [0];
}
