import { planCost, usualCost } from "../cost";
import type { Task } from "../executor";
import type { Plan } from "../plan";
import { regionSize } from "../region";

// Nanoseconds for each value. They steer how work is shared out, and never change a result.
const READING = 4;
const COMPUTING = 1.5;

const knownEfforts = new WeakMap<Plan, number>();

/** About how many nanoseconds each value of a plan takes. */
export function planEffort(plan: Plan): number {
  let effort = knownEfforts.get(plan);
  if (effort !== undefined) return effort;
  const { operation } = plan;
  const own = operation.effort?.(plan);
  if (plan.inputs.length === 0) effort = (own ?? READING) * planCost(plan);
  else {
    // An operation that passes packed runs on only rearranges.
    const each = own ?? (operation.packed ? 0 : COMPUTING);
    const inputs = plan.inputs.map((input) => planEffort(input) + each);
    effort = operation.cost?.(plan, inputs) ?? usualCost(plan, inputs);
  }
  knownEfforts.set(plan, effort);
  return effort;
}

/** About how many seconds a task takes on one thread. */
export function taskEffort({ plan, region }: Task): number {
  return planEffort(plan) * regionSize(region) * 1e-9;
}
