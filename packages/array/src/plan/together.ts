import type { DenseArray } from "../dense";
import { lazy, read, type AnyArray } from "../lazy";
import { DEFAULT_MEMORY, InlineContext } from "./context";
import { planCost, taskCost } from "./cost";
import { checkRunOptions } from "./execute";
import type { RunOptions } from "./executor";
import { ReadScheduler } from "./scheduler";
import type { Plan } from "./plan";
import { wholeRegion } from "./region";
import { cellsOf, shareOperation, type Share } from "./share";

const MOST_KEPT_BYTES = 2 ** 26;

type Sharing = Pick<Share, "rank" | "cells">;

/** The steps to put behind the scheduler: those that several roots share, and their leaves. */
function findShared(roots: readonly Plan[]): Map<Plan, Sharing> {
  // Each step is entered after its inputs.
  const steps = new Map<Plan, { readers: Set<number>; height: number }>();
  const visit = (plan: Plan, reader: number): number => {
    const step = steps.get(plan) ?? { readers: new Set(), height: 0 };
    if (step.readers.has(reader)) return step.height;
    step.readers.add(reader);
    for (const input of plan.inputs) step.height = Math.max(step.height, visit(input, reader) + 1);
    steps.set(plan, step);
    return step.height;
  };
  roots.forEach((root, reader) => visit(root, reader));

  const readersOf = (plan: Plan): number => steps.get(plan)?.readers.size ?? 0;
  const meetings = new Set(roots);
  for (const plan of steps.keys()) {
    for (const input of plan.inputs) if (readersOf(input) > readersOf(plan)) meetings.add(input);
  }
  const shared = new Map<Plan, Sharing>();
  for (const [plan, { readers, height }] of steps) {
    if (readers.size < 2 || planCost(plan) === 0) continue;
    if (meetings.has(plan) || (height === 0 && plan.operation.packed)) {
      // Higher steps go first, since their requests turn into ones for the lower.
      shared.set(plan, { rank: [-height, shared.size], cells: cellsOf(plan) });
    }
  }
  return shared;
}

function throughScheduler(
  root: Plan,
  shared: Map<Plan, Sharing>,
  way: Pick<Share, "scheduler" | "reader">,
): Plan {
  const copies = new Map<Plan, Plan>();
  const copy = (plan: Plan): Plan => {
    let result = copies.get(plan);
    if (result) return result;
    const inputs = plan.inputs.map(copy);
    result = inputs.every((input, at) => input === plan.inputs[at]) ? plan : { ...plan, inputs };
    const sharing = shared.get(plan);
    if (sharing) {
      const parameters: Share = { ...sharing, ...way };
      result = { ...plan, operation: shareOperation, parameters, inputs: [result] };
    }
    copies.set(plan, result);
    return result;
  };
  return copy(root);
}

/**
 * Computes several arrays at once, with the same values as one by one. What they have in common is
 * read once, provided that they go through it in the same order; otherwise they share what a bounded
 * cache still holds. Arrays that have something in common are computed on the calling thread.
 */
export async function computeTogether(
  arrays: readonly AnyArray[],
  options: RunOptions = {},
): Promise<DenseArray[]> {
  checkRunOptions(options);
  const roots = arrays.map((array) => lazy(array).plan);
  const shared = findShared(roots);
  if (options.executor && shared.size === 0) {
    const results = [];
    for (const array of arrays) results.push(await read(array, options));
    return results;
  }

  const tasks = roots.map((plan) => ({ plan, region: wholeRegion(plan.shape) }));
  const estimate = tasks.reduce((sum, task) => sum + taskCost(task), 0);
  const { memory = DEFAULT_MEMORY } = options;
  const kept = Math.min(MOST_KEPT_BYTES, memory / 4);
  const context = new InlineContext(
    { ...options, memory: (memory - kept) / roots.length },
    estimate,
  );
  const scheduler = new ReadScheduler(roots.length, kept);
  const reads = tasks.map(async ({ plan, region }, reader) => {
    try {
      return await context.read(throughScheduler(plan, shared, { scheduler, reader }), region);
    } catch (error) {
      scheduler.fail(error);
      throw error;
    } finally {
      scheduler.leave(reader);
    }
  });
  await Promise.allSettled(reads);
  const results = await Promise.all(reads);
  context.settle(estimate);
  return results;
}
