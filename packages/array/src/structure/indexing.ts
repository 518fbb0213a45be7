import { repeatingCost } from "../cache";
import { allocate, copyPicks, pickAt, type Picks, span } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, byKind, packedRun, type SameKind } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { pickedChunks, readPicks, regionOfPicks, slicePicks } from "./picks";
import { reshapePlan } from "./reshape";
import { type IndexOptions, resolveSelectors, type Selector } from "./selector";

function picksIn(plan: Plan<readonly Picks[]>, { start, stop }: Region): Picks[] {
  return plan.parameters.map((picks, axis) => slicePicks(picks, start[axis], stop[axis]));
}

/** Takes the picked positions of every axis. */
export const indexOperation: Operation<readonly Picks[]> = {
  name: "array.index",
  read: (plan, region, context) => readPicks(plan.inputs[0], picksIn(plan, region), context),
  cost: repeatingCost,
  rearranges: true,
  packed(plan, region) {
    const inner = regionOfPicks(picksIn(plan, region));
    return inner && packedRun(plan.inputs[0], inner);
  },
};

/** The picked elements of a plan, with no axis dropped. */
export function pickPlan(input: Plan, picks: readonly Picks[]): Plan {
  const shape = picks.map(({ length }) => length);
  if (regionOfPicks(picks) && shape.every((length, axis) => length === input.shape[axis])) {
    return input;
  }
  const chunks = picks.map((each, axis) => pickedChunks(each, input.chunks[axis]));
  const { dtype } = input;
  return { operation: indexOperation, parameters: picks, inputs: [input], dtype, shape, chunks };
}

/** The picked elements of an array, with no axis dropped: a view, unless there is a list. */
function pickDense(array: DenseArray, picks: readonly Picks[]): DenseArray {
  const shape = picks.map(({ length }) => length);
  if (shape.includes(0) || picks.some(({ list }) => list)) {
    const everywhere = shape.map((length) => span(0, length));
    return copyPicks(array, picks, allocate(array.dtype, shape), everywhere);
  }
  const { stride } = array;
  const offset = picks.reduce(
    (at, each, axis) => at + pickAt(each, 0) * stride[axis],
    array.offset,
  );
  return { ...array, shape, stride: picks.map(({ step }, axis) => step * stride[axis]), offset };
}

/**
 * Takes part of an array, with one selector for each leading axis. Axes are independent: two lists
 * pick a grid, not pairs. A lazy result reads only the chunks that it touches.
 *
 * @example index(array, [0, { step: -1 }, [3, 1]])
 */
export function index<Input extends AnyArray>(
  array: Input,
  selectors: readonly Selector[],
  options?: IndexOptions,
): SameKind<Input> {
  const picks = resolveSelectors(array.shape, selectors, options);
  const kept = (_: number, axis: number): boolean => typeof selectors[axis] !== "number";
  const shape = picks.map(({ length }) => length).filter(kept);
  return byKind(
    array,
    (values) => {
      const picked = pickDense(values, picks);
      return { ...picked, shape, stride: picked.stride.filter(kept) };
    },
    (plan) => reshapePlan(pickPlan(plan, picks), shape),
  );
}
