import { GribError } from "@grib/errors";
import { copyBlock, relabel } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, byKind, packedRun, type SameKind } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { regionShape } from "../plan/region";
import { formatShape, resolveAxes, resolveAxis } from "../shape";

type AxisOrder = readonly number[];

function permute<Item>(items: readonly Item[], order: AxisOrder): Item[] {
  return order.map((axis) => items[axis]);
}

function transposeDense(array: DenseArray, order: AxisOrder): DenseArray {
  return { ...array, shape: permute(array.shape, order), stride: permute(array.stride, order) };
}

function inputRegion(order: AxisOrder, { start, stop }: Region): Region {
  const inverse = order.map((_, axis) => order.indexOf(axis));
  return { start: permute(start, inverse), stop: permute(stop, inverse) };
}

/** Whether only axes of length 1 move, which leaves the values in their order. */
function keepsOrder(order: AxisOrder, region: Region): boolean {
  const long = order.filter((_, axis) => region.stop[axis] - region.start[axis] !== 1);
  return long.every((axis, at) => at === 0 || axis > long[at - 1]);
}

/** Reorders axes. */
export const transposeOperation: Operation<AxisOrder> = {
  name: "array.transpose",
  async read({ parameters: order, inputs: [input], dtype }, region, context) {
    const inner = inputRegion(order, region);
    const shape = regionShape(region);
    if (keepsOrder(order, region)) return relabel(await context.read(input, inner), shape);
    const result = context.allocate(dtype, shape);
    return context.borrow(input, inner, (block) => copyBlock(transposeDense(block, order), result));
  },
  rearranges: true,
  packed: ({ parameters: order, inputs: [input] }, region) =>
    keepsOrder(order, region) ? packedRun(input, inputRegion(order, region)) : undefined,
};

function transposePlan(input: Plan, order: AxisOrder): Plan {
  if (order.every((axis, at) => axis === at)) return input;
  return {
    operation: transposeOperation,
    parameters: order,
    inputs: [input],
    dtype: input.dtype,
    shape: permute(input.shape, order),
    chunks: permute(input.chunks, order),
  };
}

/** Reorders the axes: axis `k` of the result is axis `order[k]`. Default: reversed. */
export function transpose<Input extends AnyArray>(
  array: Input,
  order?: AxisOrder,
): SameKind<Input> {
  const rank = array.shape.length;
  const axes = order ? resolveAxes(order, rank) : [...array.shape.keys()].reverse();
  if (axes.length !== rank) {
    const reason = `the order ${formatShape(axes)} must name each of the ${rank} axes`;
    throw new GribError("invalid-argument", reason);
  }
  return byKind(
    array,
    (values) => transposeDense(values, axes),
    (plan) => transposePlan(plan, axes),
  );
}

/** Exchanges two axes. */
export function swapAxes<Input extends AnyArray>(
  array: Input,
  first: number,
  second: number,
): SameKind<Input> {
  const [a, b] = [first, second].map((axis) => resolveAxis(axis, array.shape.length));
  return transpose(array, [...array.shape.keys()].with(a, b).with(b, a));
}
