import { bytesPerElement, contiguous, positions, regionShape, size } from "@grib/array";
import type { DataType, DenseArray, Operation, TypedArray } from "@grib/array";
import { isFloat, rowMajorStride } from "@grib/array/internal";
import type { ByteSource } from "@grib/model";

/** The bytes that one value takes in a stream. */
export function storedWidth(dtype: DataType): number {
  return bytesPerElement(dtype) + (isFloat(dtype) ? 0 : 1);
}

function bytesOf({ data, dtype, shape, offset }: DenseArray): Uint8Array {
  const { buffer, byteOffset } = data as TypedArray;
  const width = bytesPerElement(dtype);
  return new Uint8Array(buffer, byteOffset + offset * width, size(shape) * width);
}

/** A block of values as a stream holds them. */
export function encodeValues(block: DenseArray): Uint8Array {
  const values = contiguous(block);
  const bytes = bytesOf(values);
  if (isFloat(values.dtype)) return bytes;
  const [width, count] = [bytesPerElement(values.dtype), size(values.shape)];
  const stored = new Uint8Array(count * (width + 1));
  for (let i = 0, at = 0; i < count; i++) {
    for (let byte = 0; byte < width; byte++) stored[at++] = bytes[i * width + byte];
    stored[at++] = values.mask?.[values.offset + i] ?? 0;
  }
  return stored;
}

function withoutMarks(stored: Uint8Array, result: DenseArray): DenseArray {
  const [bytes, width] = [bytesOf(result), bytesPerElement(result.dtype)];
  const mask = new Uint8Array(size(result.shape));
  for (let i = 0, at = 0; i < mask.length; i++) {
    for (let byte = 0; byte < width; byte++) bytes[i * width + byte] = stored[at++];
    mask[i] = stored[at++] && 1;
  }
  return mask.includes(1) ? { ...result, mask } : result;
}

/** Reads a region of the array that starts at byte `begin` of a stream. */
export const streamValues: Operation<{ readonly source: ByteSource; readonly begin: number }> = {
  name: "stream.values",
  divisible: () => true,
  async read({ dtype, shape: whole, parameters: { source, begin } }, region, context) {
    const shape = regionShape(region);
    const result = context.allocate(dtype, shape);
    const width = storedWidth(dtype);
    const stored = isFloat(dtype) ? bytesOf(result) : new Uint8Array(size(shape) * width);
    // Values lie in unbroken runs from the last axis that the region cuts.
    const cut = Math.max(
      0,
      shape.findLastIndex((length, axis) => length < whole[axis]),
    );
    const [runBytes, strides] = [size(shape.slice(cut)) * width, rowMajorStride(whole)];
    let filled = 0;
    for (const run of positions(shape.slice(0, cut))) {
      const first = strides.reduce(
        (sum, step, axis) => sum + step * (region.start[axis] + (run[axis] ?? 0)),
        0,
      );
      await source.readInto(stored.subarray(filled, (filled += runBytes)), begin + first * width);
    }
    context.advance(size(shape));
    return isFloat(dtype) ? result : withoutMarks(stored, result);
  },
};
