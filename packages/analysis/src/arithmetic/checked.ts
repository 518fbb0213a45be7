import { fromOperation, toFloat64, wholeRegion } from "@grib/array";
import type { Context, LazyArray, Operation, Plan } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { GribError } from "@grib/errors";

/** What two arrays of positions must meet, and what to say if they do not. */
export interface Agreement {
  readonly tolerance: number;
  readonly period?: number;
  readonly reason: string;
}

const verified = new WeakSet<Agreement>();

async function verify({ inputs: [, a, b], parameters }: Plan<Agreement>, context: Context) {
  const { tolerance, period, reason } = parameters;
  for (const band of bandRegions(a.chunks, wholeRegion(a.shape), context.memory / 64)) {
    const ours = toFloat64(await context.read(a, band));
    const theirs = toFloat64(await context.read(b, band));
    const differs = (value: number, i: number): boolean => {
      const gap = value - theirs[i];
      return Math.abs(period ? gap - period * Math.round(gap / period) : gap) > tolerance;
    };
    if (ours.some(differs)) throw new GribError("mismatch", reason);
  }
  verified.add(parameters);
}

/** Passes on its first input, once it has found that the other two agree. */
export const checkedOperation: Operation<Agreement> = {
  name: "analysis.checked",
  async read(plan, region, context) {
    if (!verified.has(plan.parameters)) await verify(plan, context);
    return context.read(plan.inputs[0], region);
  },
  cost: (_, [cost]) => cost,
};

/** The same values, which fail to read unless two arrays that are not yet in memory agree. */
export function checked(
  data: LazyArray,
  positions: readonly [LazyArray, LazyArray],
  agreement: Agreement,
): LazyArray {
  const { dtype, shape, chunks } = data;
  const inputs = [data, ...positions];
  return fromOperation(checkedOperation, agreement, { dtype, shape, chunks, inputs });
}
