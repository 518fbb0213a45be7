import { GribError } from "@grib/errors";
import { commonChunks } from "../chunks";
import { allocate, copyBlock, copyPicks, pickAt, type Picks, span } from "../copy";
import { isFloat } from "../dtype";
import { cast } from "../elementwise/cast";
import { isMissing, maskWhere } from "../elementwise/masks";
import type { Operand, ResultOf } from "../elementwise/operands";
import { type AnyArray, isLazy, lazy, LazyArray, packedRun } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { regionShape, wholeRegion } from "../plan/region";
import { dense } from "../values";
import { broadcastTo } from "./broadcast";
import { index, pickPlan } from "./indexing";
import { picksOf, readPicks } from "./picks";
import { reshape } from "./reshape";
import { type IndexOptions, resolveSelectors, type Selector } from "./selector";

/** Options of `assign`. */
export interface AssignOptions extends IndexOptions {
  /** Leave missing values missing (a hard mask). Default: they are overwritten like any other. */
  readonly keepMask?: boolean;
}

const knownOrders = new WeakMap<Picks, Map<number, number>>();

/** Which pick falls on a position; the last, if several do. */
function pickNumber(picks: Picks, position: number): number | undefined {
  if (!picks.list) {
    const k = (position - picks.start) / picks.step;
    return Number.isInteger(k) && k >= 0 && k < picks.length ? k : undefined;
  }
  let order = knownOrders.get(picks);
  if (!order)
    knownOrders.set(picks, (order = new Map(picks.list.map((_, k) => [pickAt(picks, k), k]))));
  return order.get(position);
}

/** For each axis, which of the new values fall in a region, and where in it. */
function overlap(plan: Plan<readonly Picks[]>, region: Region): { from: Picks; to: Picks }[] {
  return plan.parameters.map((picks, axis) => {
    const from: number[] = [];
    const to: number[] = [];
    for (let at = region.start[axis]; at < region.stop[axis]; at++) {
      const k = pickNumber(picks, at);
      if (k === undefined) continue;
      from.push(k);
      to.push(at - region.start[axis]);
    }
    return { from: picksOf(from), to: picksOf(to) };
  });
}

/** Replaces the picked elements of the first input with the second input. */
export const assignOperation: Operation<readonly Picks[]> = {
  name: "array.assign",
  async read(plan, region, context) {
    const [base, values] = plan.inputs;
    const sides = overlap(plan, region);
    if (sides.some(({ to }) => to.length === 0)) return context.read(base, region);
    const shape = regionShape(region);
    const wanted = sides.map(({ from }) => from);
    const covered = sides.every(({ to }, axis) => to.length === shape[axis]);
    if (covered) return readPicks(values, wanted, context);
    const target = context.allocate(plan.dtype, shape);
    const result = await context.borrow(base, region, (block) => copyBlock(block, target));
    const fresh = pickPlan(values, wanted);
    const all = fresh.shape.map((length) => span(0, length));
    const places = sides.map(({ to }) => to);
    return context.borrow(fresh, wholeRegion(fresh.shape), (block) =>
      copyPicks(block, all, result, places),
    );
  },
  rearranges: true,
  packed: (plan, region) =>
    overlap(plan, region).some(({ to }) => to.length === 0)
      ? packedRun(plan.inputs[0], region)
      : undefined,
};

/** The new values in the array's own type, refusing those that it would change. */
function fitted(values: Operand, { dtype }: AnyArray): AnyArray {
  if (!isLazy(values)) return dense(values, undefined, dtype);
  if (isFloat(values.dtype) && !isFloat(dtype)) {
    const reason = `${values.dtype} values may not fit an array of ${dtype}; cast one of them first`;
    throw new GribError("mismatch", reason);
  }
  return cast(values, dtype);
}

/**
 * A copy of an array in which the selected elements have new values, which are broadcast to the
 * selection. `null` makes them missing. Selectors are those of `index`.
 */
export function assign<A extends AnyArray, V extends Operand>(
  array: A,
  selectors: readonly Selector[],
  values: V,
  options?: AssignOptions,
): ResultOf<[A, V]>;
export function assign(
  array: AnyArray,
  selectors: readonly Selector[],
  values: Operand,
  options: AssignOptions = {},
): AnyArray {
  const { dtype, shape } = array;
  const picks = resolveSelectors(shape, selectors, options);
  const old = index(array, selectors, options);
  const given = fitted(values, array);
  let fresh: AnyArray = broadcastTo(isLazy(array) ? lazy(given) : given, old.shape);
  if (options.keepMask) fresh = maskWhere(fresh, isMissing(old));
  const lengths = picks.map(({ length }) => length);
  fresh = reshape(fresh, lengths);
  if (!isLazy(array) && !isLazy(fresh)) {
    const all = lengths.map((length) => span(0, length));
    return copyPicks(fresh, all, copyBlock(array, allocate(dtype, shape)), picks);
  }
  const inputs = [lazy(array).plan, lazy(fresh).plan];
  const chunks = shape.map((length, axis) =>
    commonChunks(
      inputs.filter((each) => each.shape[axis] === length).map((each) => each.chunks[axis]),
    ),
  );
  return new LazyArray({
    operation: assignOperation,
    parameters: picks,
    inputs,
    dtype,
    shape,
    chunks,
  });
}
