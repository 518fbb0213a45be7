import { GribError } from "@grib/errors";
import { chunkAt, chunkEdges } from "../plan/chunks";
import { commonChunks } from "../chunks";
import { allocate, copyBlock } from "../copy";
import type { DenseArray } from "../dense";
import { promoteTypes } from "../dtype";
import { cast } from "../elementwise/cast";
import { type AnyArray, isDense, lazy, LazyArray, packedRun, type SameKind } from "../lazy";
import type { Operation, Plan, Region } from "../plan/plan";
import { regionShape } from "../plan/region";
import { formatShape, resolveAxis, sameShape, size } from "../shape";
import { expandDims } from "./reshape";

interface Joint {
  readonly axis: number;
  /** Each input's length on the axis. */
  readonly lengths: readonly number[];
}

/** The inputs that a region touches, each with its own region and its place in the result. */
function* partsOf(
  { parameters: { axis, lengths }, inputs }: Plan<Joint>,
  { start, stop }: Region,
): Generator<{ input: Plan; region: Region; at: number }> {
  const edges = chunkEdges(lengths);
  for (let part = chunkAt(edges, start[axis]); edges[part] < stop[axis]; part++) {
    const from = Math.max(start[axis], edges[part]);
    const to = Math.min(stop[axis], edges[part + 1]);
    const region = {
      start: start.with(axis, from - edges[part]),
      stop: stop.with(axis, to - edges[part]),
    };
    yield { input: inputs[part], region, at: from - start[axis] };
  }
}

/** Joins inputs end to end. */
export const concatenateOperation: Operation<Joint> = {
  name: "array.concatenate",
  async read(plan, region, context) {
    const shape = regionShape(region);
    if (size(shape) === 0) return context.allocate(plan.dtype, shape);
    const [first, second] = partsOf(plan, region);
    if (!second) return context.read(first.input, first.region);
    let result = context.allocate(plan.dtype, shape);
    for (const part of partsOf(plan, region)) {
      const corner = shape.map((_, axis) => (axis === plan.parameters.axis ? part.at : 0));
      result = await context.borrow(part.input, part.region, (block) =>
        copyBlock(block, result, corner),
      );
    }
    return result;
  },
  rearranges: true,
  packed(plan, region) {
    const [first, second] = partsOf(plan, region);
    return first && !second ? packedRun(first.input, first.region) : undefined;
  },
};

function isJoinedOn(plan: Plan, axis: number): boolean {
  return plan.operation === concatenateOperation && (plan.parameters as Joint).axis === axis;
}

function concatenatePlans(plans: readonly Plan[], axis: number, shape: readonly number[]): Plan {
  // Joining one array at a time must not make a plan as deep as the list is long.
  const inputs = plans
    .flatMap((plan) => (isJoinedOn(plan, axis) ? plan.inputs : [plan]))
    .filter((plan) => plan.shape[axis] > 0);
  if (inputs.length <= 1) return inputs[0] ?? plans[0];
  const chunks = shape.map((_, each) =>
    each === axis
      ? inputs.flatMap((input) => input.chunks[axis])
      : commonChunks(inputs.map((input) => input.chunks[each])),
  );
  const parameters: Joint = { axis, lengths: inputs.map((input) => input.shape[axis]) };
  const { dtype } = inputs[0];
  return { operation: concatenateOperation, parameters, inputs, dtype, shape, chunks };
}

function checkAlike(arrays: readonly AnyArray[], except?: number): void {
  if (arrays.length === 0) throw new GribError("invalid-argument", "there are no arrays to join");
  const rest = ({ shape }: AnyArray): number[] => shape.map((n, axis) => (axis === except ? 0 : n));
  const expected = rest(arrays[0]);
  const odd = arrays.findIndex((array) => !sameShape(rest(array), expected));
  if (odd < 0) return;
  const rule = except === undefined ? "they must be the same" : `only axis ${except} may differ`;
  const reason = `array ${odd} has the shape ${formatShape(arrays[odd].shape)} and array 0 has ${formatShape(arrays[0].shape)}; ${rule}`;
  throw new GribError("mismatch", reason);
}

/** Joins arrays along an axis, in a type that holds them all. The result is lazy if any is. */
export function concatenate<Input extends AnyArray>(
  arrays: readonly Input[],
  axis?: number,
): SameKind<Input>;
export function concatenate(arrays: readonly AnyArray[], axis = 0): AnyArray {
  const along = arrays.length > 0 ? resolveAxis(axis, arrays[0].shape.length) : axis;
  checkAlike(arrays, along);
  const dtype = arrays.map((array) => array.dtype).reduce(promoteTypes);
  const total = arrays.reduce((sum, array) => sum + array.shape[along], 0);
  const shape = arrays[0].shape.with(along, total);
  const parts: AnyArray[] = arrays.map((array) => cast(array, dtype));
  if (!parts.every(isDense)) {
    const plans = parts.map((part) => lazy(part).plan);
    return new LazyArray(concatenatePlans(plans, along, shape));
  }
  let result: DenseArray = allocate(dtype, shape);
  const corner = shape.map(() => 0);
  for (const part of parts) {
    result = copyBlock(part, result, corner);
    corner[along] += part.shape[along];
  }
  return result;
}

/** Joins arrays of one shape along a new axis. The result is lazy if any is. */
export function stack<Input extends AnyArray>(
  arrays: readonly Input[],
  axis?: number,
): SameKind<Input>;
export function stack(arrays: readonly AnyArray[], axis = 0): AnyArray {
  checkAlike(arrays);
  const layers = arrays.map((array) => expandDims(array, axis));
  return concatenate(layers, axis);
}
