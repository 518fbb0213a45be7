import { GribError } from "@grib/errors";
import { allocate, contiguous, copyBlock } from "../copy";
import type { DataType, DenseArray } from "../dense";
import { createStorage, type Elements } from "../dtype";
import { type AnyArray, isDense, LazyArray, type KindOf } from "../lazy";
import type { Operation, Region } from "../plan/plan";
import { regionShape, wholeRegion } from "../plan/region";
import { broadcastShapes, formatShape, sameShape } from "../shape";
import { stretch } from "../structure/broadcast";
import { dense, type DenseInput, type Scalar, scalarAt, storer } from "../values";
import { alignInputs, readAligned, toArray } from "./operands";

/** Options of the functions that apply a user's function. */
export interface MapOptions {
  /** The type of the result. Default: float64. */
  readonly dtype?: DataType;
}

/** Fills `target` from one block of each input. */
type Fill = (blocks: readonly DenseArray[], region: Region, target: DenseArray) => DenseArray;

/** Calls a user's function on blocks. */
export const mapOperation: Operation<{ readonly fill: Fill }> = {
  name: "array.map",
  read: (plan, region, context) =>
    readAligned(plan, region, context, (blocks) =>
      plan.parameters.fill(blocks, region, context.allocate(plan.dtype, regionShape(region))),
    ),
};

function map(given: AnyArray | readonly AnyArray[], fill: Fill, options: MapOptions): AnyArray {
  const { dtype = "float64" } = options;
  const arrays = [given].flat().map(toArray);
  if (arrays.length === 0) throw new GribError("invalid-argument", "there is no array to map");
  const shape = broadcastShapes(arrays.map((array) => array.shape));
  if (!arrays.every(isDense)) {
    const layout = alignInputs(arrays, shape);
    return new LazyArray({ operation: mapOperation, parameters: { fill }, dtype, ...layout });
  }
  const blocks = arrays.map((array) => contiguous(stretch(array, shape)));
  return fill(blocks, wholeRegion(shape), allocate(dtype, shape));
}

/**
 * Calls a function for each element of an array, or of several broadcast together. Where any is
 * missing, so is the result, and the function is not called. It runs on the calling thread.
 */
export function mapElements<Input extends AnyArray, Value extends Scalar = number>(
  arrays: Input | readonly Input[],
  compute: (...values: Value[]) => Scalar,
  options?: MapOptions,
): KindOf<Input>;
export function mapElements(
  arrays: AnyArray | readonly AnyArray[],
  compute: (...values: Scalar[]) => Scalar,
  options: MapOptions = {},
): AnyArray {
  const fill: Fill = (blocks, _, target) => {
    const output: Elements = target.data;
    const store = storer(target.dtype);
    const blank = createStorage(target.dtype, 1)[0];
    const values: Scalar[] = [];
    let mask: Uint8Array | undefined;
    for (let at = 0; at < output.length; at++) {
      let missing = false;
      for (let input = 0; input < blocks.length; input++) {
        values[input] = scalarAt(blocks[input], at);
        missing ||= values[input] === null || Number.isNaN(values[input]);
      }
      const stored = store(missing ? null : compute(...values));
      output[at] = stored ?? blank;
      if (stored === undefined) (mask ??= new Uint8Array(output.length))[at] = 1;
    }
    return mask ? { ...target, mask } : target;
  };
  return map(arrays, fill, options);
}

/**
 * Calls a function for row-major blocks of an array, or of several broadcast together; it returns
 * a value for each element. Blocks may be any part of the array, and are only lent: keep none.
 */
export function mapBlocks<Input extends AnyArray>(
  arrays: Input | readonly Input[],
  compute: (blocks: readonly DenseArray[], region: Region) => DenseInput,
  options?: MapOptions,
): KindOf<Input>;
export function mapBlocks(
  arrays: AnyArray | readonly AnyArray[],
  compute: (blocks: readonly DenseArray[], region: Region) => DenseInput,
  options: MapOptions = {},
): AnyArray {
  const fill: Fill = (blocks, region, target) => {
    const result = dense(compute(blocks, region), undefined, target.dtype);
    if (!sameShape(result.shape, target.shape) && !sameShape(result.shape, [target.data.length])) {
      const reason = `the function gave the shape ${formatShape(result.shape)} for a block of ${formatShape(target.shape)}`;
      throw new GribError("mismatch", reason);
    }
    return copyBlock(dense(result, target.shape), target);
  };
  return map(arrays, fill, options);
}
