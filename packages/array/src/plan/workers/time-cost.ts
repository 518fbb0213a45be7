import { planCost, usualCost } from "../cost";
import type { Task } from "../executor";
import type { Plan } from "../plan";
import { regionSize } from "../region";

// Nanoseconds for each value. They steer how work is shared out, and never change a result.
const READING = 4;
const COMPUTING = 1.5;

const known = new WeakMap<Plan, number>();

/** About how many nanoseconds each value of a plan takes. */
export function nanosecondsPerValue(plan: Plan): number {
  let timeCost = known.get(plan);
  if (timeCost !== undefined) return timeCost;
  const { operation } = plan;
  const own = operation.timeCost?.(plan) ?? operation.effort?.(plan);
  if (plan.inputs.length === 0) timeCost = (own ?? READING) * planCost(plan);
  else {
    const each = own ?? (operation.rearranges ? 0 : COMPUTING);
    const inputs = plan.inputs.map((input) => nanosecondsPerValue(input) + each);
    timeCost = operation.cost?.(plan, inputs) ?? usualCost(plan, inputs);
  }
  known.set(plan, timeCost);
  return timeCost;
}

/** About how many seconds a task takes on one thread. */
export function taskSeconds({ plan, region }: Task): number {
  return nanosecondsPerValue(plan) * regionSize(region) * 1e-9;
}
