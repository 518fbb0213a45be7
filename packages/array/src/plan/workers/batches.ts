import { sameShape } from "../../shape";
import { planCost, taskCost } from "../cost";
import type { Task } from "../executor";
import type { Plan } from "../plan";
import { splitTask } from "../split";
import { nanosecondsPerValue, taskSeconds } from "./time-cost";
import { resultBytes, stepsOf } from "./memory";

/** What one worker takes at a time: part of a large task, or several small ones. */
export interface Batch {
  /** Each with the position, among the tasks given, of the one that it is part of. */
  readonly pieces: readonly (Task & { readonly task: number })[];
  /** Whether it runs on the calling thread. */
  readonly local: boolean;
  /** The stored values that it reads. */
  readonly cost: number;
  /** The size of its results. */
  readonly bytes: number;
}

/** How large batches grow, where the data allows a choice. */
export interface BatchLimits {
  readonly seconds: number;
  readonly bytes: number;
}

/** Makes a test of whether two plans have a computed step in common. */
function sharedWorkTest(): (a: Plan, b: Plan) => boolean {
  const known = new Map<Plan, Set<Plan>>();
  const computed = (plan: Plan): Set<Plan> => {
    const isComputed = (step: Plan) =>
      step.inputs.length > 0 && !step.operation.rearranges && planCost(step) > 0;
    const steps = known.get(plan) ?? new Set([...stepsOf([plan])].filter(isComputed));
    known.set(plan, steps);
    return steps;
  };
  return (a, b) => a !== b && [...computed(a)].some((step) => computed(b).has(step));
}

/**
 * The positions of successive tasks that take one region of plans with work in common, such as the
 * statistics of one pass. They go to one worker, so that it is done once.
 */
function* relatedTasks(
  tasks: readonly Task[],
  isSerializable: (plan: Plan) => boolean,
): Generator<number[]> {
  const shareWork = sharedWorkTest();
  const belongs = (a: Task, b: Task): boolean =>
    sameShape(a.region.start, b.region.start) &&
    sameShape(a.region.stop, b.region.stop) &&
    isSerializable(a.plan) === isSerializable(b.plan) &&
    shareWork(a.plan, b.plan);
  for (let at = 0; at < tasks.length;) {
    const related = [at++];
    while (at < tasks.length && belongs(tasks[related[0]], tasks[at])) related.push(at++);
    yield related;
  }
}

/** Cuts and gathers tasks into batches, in order. The number of workers plays no part. */
export function batchTasks(
  tasks: readonly Task[],
  isSerializable: (plan: Plan) => boolean,
  limits: BatchLimits,
): Batch[] {
  const batches: {
    pieces: Batch["pieces"][number][];
    local: boolean;
    cost: number;
    bytes: number;
  }[] = [];
  let seconds = 0;
  for (const related of relatedTasks(tasks, isSerializable)) {
    const first = tasks[related[0]];
    const local = !isSerializable(first.plan);
    const values = (limits.seconds * 1e9 * planCost(first.plan)) / nanosecondsPerValue(first.plan);
    for (const { region } of local || !(values > 0) ? [first] : splitTask(first, values)) {
      const pieces = related.map((task) => ({ task, plan: tasks[task].plan, region }));
      const sum = (measure: (piece: Task) => number) =>
        pieces.reduce((total, piece) => total + measure(piece), 0);
      const [timeCost, bytes] = [sum(taskSeconds), sum(resultBytes)];
      let batch = batches.at(-1);
      if (
        batch?.local !== local ||
        seconds + timeCost > limits.seconds ||
        batch.bytes + bytes > limits.bytes
      ) {
        batches.push((batch = { pieces: [], local, cost: 0, bytes: 0 }));
        seconds = 0;
      }
      batch.pieces.push(...pieces);
      batch.cost += sum(taskCost);
      batch.bytes += bytes;
      seconds += timeCost;
    }
  }
  return batches;
}
