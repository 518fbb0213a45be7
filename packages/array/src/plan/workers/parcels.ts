import { sameShape } from "../../shape";
import { planCost, taskCost } from "../cost";
import type { Task } from "../executor";
import type { Plan } from "../plan";
import { splitTask } from "../split";
import { planEffort, taskEffort } from "./effort";
import { resultBytes, stepsOf } from "./memory";

/** What one worker takes at a time: part of a large task, or several small ones. */
export interface Parcel {
  /** Each with the position, among the tasks given, of the one that it is part of. */
  readonly pieces: readonly (Task & { readonly task: number })[];
  /** Whether it runs on the calling thread. */
  readonly local: boolean;
  /** The stored values that it reads. */
  readonly cost: number;
  /** The size of its results. */
  readonly bytes: number;
}

/** How large parcels grow, where the data allows a choice. */
export interface ParcelLimits {
  readonly seconds: number;
  readonly bytes: number;
}

/** Makes a test of whether two plans have a computed step in common. */
function kinship(): (a: Plan, b: Plan) => boolean {
  const known = new Map<Plan, Set<Plan>>();
  const computed = (plan: Plan): Set<Plan> => {
    const isComputed = (step: Plan) =>
      step.inputs.length > 0 && !step.operation.packed && planCost(step) > 0;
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
function* families(tasks: readonly Task[], travels: (plan: Plan) => boolean): Generator<number[]> {
  const areKin = kinship();
  const belongs = (a: Task, b: Task): boolean =>
    sameShape(a.region.start, b.region.start) &&
    sameShape(a.region.stop, b.region.stop) &&
    travels(a.plan) === travels(b.plan) &&
    areKin(a.plan, b.plan);
  for (let at = 0; at < tasks.length;) {
    const family = [at++];
    while (at < tasks.length && belongs(tasks[family[0]], tasks[at])) family.push(at++);
    yield family;
  }
}

/** Cuts and gathers tasks into parcels, in order. The number of workers plays no part. */
export function cutParcels(
  tasks: readonly Task[],
  travels: (plan: Plan) => boolean,
  limits: ParcelLimits,
): Parcel[] {
  const parcels: {
    pieces: Parcel["pieces"][number][];
    local: boolean;
    cost: number;
    bytes: number;
  }[] = [];
  let seconds = 0;
  for (const family of families(tasks, travels)) {
    const first = tasks[family[0]];
    const local = !travels(first.plan);
    const values = (limits.seconds * 1e9 * planCost(first.plan)) / planEffort(first.plan);
    for (const { region } of local || !(values > 0) ? [first] : splitTask(first, values)) {
      const pieces = family.map((task) => ({ task, plan: tasks[task].plan, region }));
      const sum = (measure: (piece: Task) => number) =>
        pieces.reduce((total, piece) => total + measure(piece), 0);
      const [effort, bytes] = [sum(taskEffort), sum(resultBytes)];
      let parcel = parcels.at(-1);
      if (
        parcel?.local !== local ||
        seconds + effort > limits.seconds ||
        parcel.bytes + bytes > limits.bytes
      ) {
        parcels.push((parcel = { pieces: [], local, cost: 0, bytes: 0 }));
        seconds = 0;
      }
      parcel.pieces.push(...pieces);
      parcel.cost += sum(taskCost);
      parcel.bytes += bytes;
      seconds += effort;
    }
  }
  return parcels;
}
