import { GribError } from "@grib/errors";
import { cachePlan } from "../cache";
import { copyBlock, relabel } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, byKind, packedRun, type SameKind } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { regionShape } from "../plan/region";
import { checkShape, formatShape, sameShape, size } from "../shape";

/** A view that repeats an array to fill a shape that it is known to broadcast to. */
export function stretch(array: DenseArray, shape: readonly number[]): DenseArray {
  const added = shape.length - array.shape.length;
  const stride = shape.map((length, axis) =>
    array.shape[axis - added] === length ? array.stride[axis - added] : 0,
  );
  return { ...array, shape, stride };
}

/** The region of an input that is repeated to fill a region of a broadcast result. */
function unstretchedRegion(shape: readonly number[], { start, stop }: Region): Region {
  const added = start.length - shape.length;
  return {
    start: shape.map((length, axis) => (length === 1 ? 0 : start[axis + added])),
    stop: shape.map((length, axis) => (length === 1 ? 1 : stop[axis + added])),
  };
}

/** Repeats an input along new axes and axes of length 1. */
export const broadcastOperation: Operation<null> = {
  name: "array.broadcast",
  async read({ inputs: [input], dtype }, region, context) {
    const inner = unstretchedRegion(input.shape, region);
    const shape = regionShape(region);
    if (size(shape) === 0) return context.allocate(dtype, shape);
    if (size(shape) === size(regionShape(inner))) {
      return relabel(await context.read(input, inner), shape);
    }
    const result = context.allocate(dtype, shape);
    return context.borrow(input, inner, (block) => copyBlock(stretch(block, shape), result));
  },
  rearranges: true,
  packed({ inputs: [input] }, region) {
    const inner = unstretchedRegion(input.shape, region);
    const repeats = size(regionShape(region)) !== size(regionShape(inner));
    return repeats ? undefined : packedRun(input, inner);
  },
};

function broadcastPlan(input: Plan, shape: readonly number[]): Plan {
  if (sameShape(input.shape, shape)) return input;
  const added = shape.length - input.shape.length;
  const chunks = shape.map((length, axis) =>
    input.shape[axis - added] === length ? input.chunks[axis - added] : [length],
  );
  const { dtype } = input;
  // Without the cache, a mean that is subtracted from every field would be computed for each.
  const inputs = [size(shape) > size(input.shape) ? cachePlan(input) : input];
  return { operation: broadcastOperation, parameters: null, inputs, dtype, shape, chunks };
}

/** Repeats an array along new leading axes and axes of length 1, without copying it. */
export function broadcastTo<Input extends AnyArray>(
  array: Input,
  shape: readonly number[],
): SameKind<Input> {
  checkShape(shape);
  const added = shape.length - array.shape.length;
  if (added < 0 || array.shape.some((n, axis) => n !== 1 && n !== shape[axis + added])) {
    const reason = `the shape ${formatShape(array.shape)} does not broadcast to ${formatShape(shape)}`;
    throw new GribError("mismatch", reason);
  }
  return byKind(
    array,
    (values) => stretch(values, [...shape]),
    (plan) => broadcastPlan(plan, [...shape]),
  );
}
