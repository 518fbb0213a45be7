import { blocksOf, commonChunks } from "../chunks";
import { copyBlock } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, isLazy, lazy, type LazyArray } from "../lazy";
import type { Context, Plan, Region } from "../plan/plan";
import { regionShape } from "../plan/region";
import { broadcastTo } from "../structure/broadcast";
import { dense, type DenseInput, type Scalar } from "../values";

/** An array of either kind, nested lists, or a single value. `null` is a missing value. */
export type Operand = AnyArray | DenseInput;

/** Lazy if any operand is, dense if none can be, and else either. */
export type ResultOf<Operands extends readonly Operand[]> = [
  Extract<Operands[number], LazyArray>,
] extends [never]
  ? DenseArray
  : true extends { [K in keyof Operands]: [Operands[K]] extends [LazyArray] ? true : false }[number]
    ? LazyArray
    : AnyArray;

/** Whether an operand is a bare value, which has no element type of its own. */
export function isScalar(operand: Operand): operand is Scalar {
  return operand === null || typeof operand !== "object";
}

/** An operand as an array. */
export function toArray(operand: Operand): AnyArray {
  return isLazy(operand) ? operand : dense(operand);
}

/** Arrays as the inputs of one plan of the given shape, with the chunks that suit them all. */
export function alignInputs(
  arrays: readonly AnyArray[],
  shape: readonly number[],
): Pick<Plan, "inputs" | "shape" | "chunks"> {
  const inputs = arrays.map((array) => broadcastTo(lazy(array), shape).plan);
  const chunks = shape.map((_, axis) => commonChunks(inputs.map((input) => input.chunks[axis])));
  return { inputs, shape, chunks };
}

/**
 * Reads a region of a plan whose inputs have its shape: lends `compute` that region of each input.
 * A large region is done a block at a time, so that the inputs are never held whole.
 */
export async function readAligned(
  plan: Plan,
  region: Region,
  context: Context,
  compute: (blocks: readonly DenseArray[]) => DenseArray | Promise<DenseArray>,
): Promise<DenseArray> {
  const [first, second] = blocksOf(plan.chunks, region);
  if (first && !second) {
    const lend = async (blocks: readonly DenseArray[]): Promise<DenseArray> => {
      if (blocks.length === plan.inputs.length) return compute(blocks);
      const input = plan.inputs[blocks.length];
      const earlier = blocks.at(plan.inputs.indexOf(input));
      if (earlier) return lend([...blocks, earlier]);
      return context.borrow(input, region, (block) => lend([...blocks, block]));
    };
    return lend([]);
  }
  let result = context.allocate(plan.dtype, regionShape(region));
  for (const part of blocksOf(plan.chunks, region)) {
    const corner = part.start.map((at, axis) => at - region.start[axis]);
    result = await context.borrow(plan, part, (block) => copyBlock(block, result, corner));
  }
  return result;
}
