import { GribError } from "@grib/errors";
import { blocksOf } from "../chunks";
import { bandRegions } from "./chunks";
import { isPointwise, planCost } from "./cost";
import type { Task } from "./executor";
import type { Plan } from "./plan";
import { regionSize } from "./region";

/** A few tens of milliseconds of work for packed fields: far more than sending a task costs. */
const TASK_VALUES = 2 ** 27;
/** Narrower bands would mean many small reads. */
export const NARROWEST_BAND = 2 ** 15;

/** Whether part of a chunk costs only its share of the whole. */
export function isDivisible(plan: Plan): boolean {
  if (plan.operation.divisible) return plan.operation.divisible(plan);
  if (plan.inputs.length === 0) return planCost(plan) === 0;
  return (
    (plan.operation.rearranges === true || isPointwise(plan)) && plan.inputs.every(isDivisible)
  );
}

/**
 * Cuts a task into pieces that each read about `values` stored values and together cover its region
 * once. It cuts between chunks, such as the groups of a reduction, and into bands of the grid only
 * where that repeats no reading. The cuts depend on the plan alone, not on the number of workers.
 */
export function splitTask({ plan, region }: Task, values = TASK_VALUES): Task[] {
  if (!(values > 0)) throw new GribError("invalid-argument", `a task cannot read ${values} values`);
  const limit = values / Math.max(1, planCost(plan));
  if (regionSize(region) <= limit) return [{ plan, region }];
  const blocks = [...blocksOf(plan.chunks, region, limit)];
  const regions = isDivisible(plan)
    ? blocks.flatMap((block) => [
        ...bandRegions(plan.chunks, block, Math.max(limit, NARROWEST_BAND)),
      ])
    : blocks;
  return regions.map((piece) => ({ plan, region: piece }));
}
