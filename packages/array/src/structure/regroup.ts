import { chunkEdges } from "../plan/chunks";
import { chunksFromCuts } from "../chunks";
import { copyBlock, type Picks, relabel, span } from "../copy";
import { packedRun } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { regionShape, rowMajorStride } from "../plan/region";
import { combinations, positions, size } from "../shape";
import { readPicks, regionOfPicks } from "./picks";

/** How many neighbouring axes make up each flat axis. None make an axis of length 1. */
type Counts = readonly number[];

/** The most chunks that flattening may make of one axis by cutting inner axes too. */
const MOST_CHUNKS = 1 << 22;

function grouped<Item>(items: readonly Item[], counts: Counts): Item[][] {
  let at = 0;
  return counts.map((count) => items.slice(at, (at += count)));
}

/** The boxes of a shape that together hold a stretch of its row-major order, in that order. */
function boxesOf(shape: readonly number[], from: number, to: number): Region[] {
  if (shape.length === 0) return [{ start: [], stop: [] }];
  const stride = rowMajorStride(shape);
  const boxes: Region[] = [];
  for (let at = from; at < to;) {
    const start = stride.map((step, axis) => Math.floor(at / step) % shape[axis]);
    const axis = stride.findIndex((step) => at % step === 0 && at + step <= to);
    const count = Math.min(shape[axis] - start[axis], Math.floor((to - at) / stride[axis]));
    const stop = start.map((k, each) =>
      each > axis ? shape[each] : k + (each < axis ? 1 : count),
    );
    boxes.push({ start, stop });
    at += count * stride[axis];
  }
  return boxes;
}

/** For each flat axis, the boxes of the input that make up the region, and where each belongs. */
function mergedParts(plan: Plan<Counts>, region: Region): (Region & { at: number })[][] {
  return grouped(plan.inputs[0].shape, plan.parameters).map((shape, axis) => {
    let next = 0;
    return boxesOf(shape, region.start[axis], region.stop[axis]).map((box) => {
      const at = next;
      next += size(regionShape(box));
      return { ...box, at };
    });
  });
}

function joined(boxes: readonly Region[]): Region {
  return { start: boxes.flatMap(({ start }) => start), stop: boxes.flatMap(({ stop }) => stop) };
}

/** Flattens groups of neighbouring axes. */
export const mergeOperation: Operation<Counts> = {
  name: "array.merge-axes",
  async read(plan, region, context) {
    const [input] = plan.inputs;
    const shape = regionShape(region);
    if (size(shape) === 0) return context.allocate(plan.dtype, shape);
    const parts = mergedParts(plan, region);
    if (parts.every(({ length }) => length === 1)) {
      return relabel(await context.read(input, joined(parts.flat())), shape);
    }
    let result = context.allocate(plan.dtype, shape);
    for (const boxes of combinations(parts)) {
      const flat = boxes.map((box) => size(regionShape(box)));
      const corner = boxes.map(({ at }) => at);
      result = await context.borrow(input, joined(boxes), (block) =>
        copyBlock(relabel(block, flat), result, corner),
      );
    }
    return result;
  },
  rearranges: true,
  packed(plan, region) {
    const parts = mergedParts(plan, region);
    if (parts.some(({ length }) => length !== 1)) return undefined;
    return packedRun(plan.inputs[0], joined(parts.flat()));
  },
};

function mergedChunks(shape: readonly number[], chunks: Plan["chunks"]): readonly number[] {
  if (shape.length <= 1) return chunks[0] ?? [1];
  const innerSize = size(shape.slice(1));
  // Inner chunks stay unbroken stretches only if the outer axis is cut at every position.
  if (chunks[0].length === shape[0]) {
    const inner = mergedChunks(shape.slice(1), chunks.slice(1));
    if (inner.length * shape[0] <= MOST_CHUNKS) return chunks[0].flatMap(() => inner);
  }
  return chunks[0].map((length) => length * innerSize);
}

/** A plan with groups of neighbouring axes flattened. */
export function mergePlan(input: Plan, counts: Counts): Plan {
  if (counts.every((count) => count === 1)) return input;
  const shapes = grouped(input.shape, counts);
  return {
    operation: mergeOperation,
    parameters: counts,
    inputs: [input],
    dtype: input.dtype,
    shape: shapes.map(size),
    chunks: grouped(input.chunks, counts).map((lists, axis) => mergedChunks(shapes[axis], lists)),
  };
}

/** The positions on each flat axis of the input that a region holds. */
function splitPicks(plan: Plan<Counts>, region: Region): Picks[] {
  const starts = grouped(region.start, plan.parameters);
  const sides = grouped(regionShape(region), plan.parameters);
  return grouped(plan.shape, plan.parameters).map((shape, axis) => {
    const stride = rowMajorStride(shape);
    const flat = (at: readonly number[]): number =>
      at.reduce((sum, k, i) => sum + k * stride[i], 0);
    const start = flat(starts[axis]);
    const length = size(sides[axis]);
    if (flat(sides[axis].map((side) => side - 1)) === length - 1) return span(start, length);
    return { start, step: 1, length, list: Array.from(positions(sides[axis]), flat) };
  });
}

/** Unflattens each axis into a group of axes. */
export const splitOperation: Operation<Counts> = {
  name: "array.split-axes",
  async read(plan, region, context) {
    const shape = regionShape(region);
    if (size(shape) === 0) return context.allocate(plan.dtype, shape);
    return relabel(await readPicks(plan.inputs[0], splitPicks(plan, region), context), shape);
  },
  rearranges: true,
  packed(plan, region) {
    const inner = regionOfPicks(splitPicks(plan, region));
    return inner && packedRun(plan.inputs[0], inner);
  },
};

function splitChunks(shape: readonly number[], lengths: readonly number[]): Plan["chunks"] {
  if (shape.length === 1) return [lengths];
  const edges = chunkEdges(lengths);
  return rowMajorStride(shape).map((step, axis) => {
    const period = step * shape[axis];
    // An inner axis is worth cutting only if no chunk runs from one of its rows into the next.
    const aligned = edges.filter((edge) => edge % period === 0).length > size(shape) / period;
    const cuts = aligned ? edges.map((edge) => Math.floor((edge % period) / step)) : [];
    return chunksFromCuts(cuts, shape[axis]);
  });
}

/** A plan with each axis unflattened into so many axes of `shape`. */
export function splitPlan(input: Plan, shape: readonly number[], counts: Counts): Plan {
  if (counts.every((count) => count === 1)) return input;
  return {
    operation: splitOperation,
    parameters: counts,
    inputs: [input],
    dtype: input.dtype,
    shape,
    chunks: grouped(shape, counts).flatMap((sides, axis) => splitChunks(sides, input.chunks[axis])),
  };
}
