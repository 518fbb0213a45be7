import { sameShape } from "../shape";
import type { Task } from "./executor";
import type { Plan } from "./plan";
import { regionSize } from "./region";

const knownCosts = new WeakMap<Plan, number>();

/** Whether every input has the plan's own shape. */
export function isPointwise(plan: Plan): boolean {
  return plan.inputs.every(({ shape }) => sameShape(shape, plan.shape));
}

/** The cost of a plan whose operation states none. */
export function usualCost(plan: Plan, inputCosts: readonly number[]): number {
  if (inputCosts.length === 0) return 1;
  const pointwise = isPointwise(plan);
  return inputCosts.reduce((a, b) => (pointwise ? a + b : Math.max(a, b)));
}

/** About how many stored values are read for each value of a plan. */
export function planCost(plan: Plan): number {
  let cost = knownCosts.get(plan);
  if (cost === undefined) {
    const inputCosts = plan.inputs.map(planCost);
    cost = plan.operation.cost?.(plan, inputCosts) ?? usualCost(plan, inputCosts);
    knownCosts.set(plan, cost);
  }
  return cost;
}

/** About how many stored values a task reads. */
export function taskCost({ plan, region }: Task): number {
  return Math.round(planCost(plan) * regionSize(region));
}
