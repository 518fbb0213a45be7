import { packedLength } from "../linear/codes";
import type { LinearLayout } from "../linear/codes";
import type { LinearKernel } from "../linear/fallback";
import { createKernel, SLACK_BYTES } from "../linear/kernel";
import { reserve } from "../webassembly";
import type { AxisProduct } from "./multiply";

/** Codes of 1 to 32 bits, with the bytes that hold them. */
export interface PackedValues extends LinearLayout {
  readonly bytes: Uint8Array;
}

/** Values for each pass through the kernel, to stay in the first-level cache. */
const TILE = 2048;
// Addresses. The packed bytes start at 0.
const CODES = 4 * TILE + SLACK_BYTES;
const SUMS = 2 * CODES;
const END = SUMS + 8 * TILE + SLACK_BYTES;

let shared: LinearKernel | undefined;

/**
 * Like `multiplyAxis`, for packed values shaped `[matrix.columns, inner]`. Only the lines that the
 * matrix names are unpacked, and they go straight into the sums.
 */
export function multiplyPacked(
  { bytes, bits, bitOffset = 0, reference, scale }: PackedValues,
  { matrix: { starts, indices, weights }, inner }: Omit<AxisProduct, "fold">,
  target: Float64Array,
): void {
  const kernel = (shared ??= createKernel());
  const buffer = reserve(kernel, END);
  const memory = new Uint8Array(buffer, 0, END);
  for (let done = 0; done < inner; done += TILE) {
    const count = Math.min(TILE, inner - done);
    const sums = new Float64Array(buffer, SUMS, count);
    for (let row = 0; row < starts.length - 1; row++) {
      const isCopy = starts[row + 1] - starts[row] === 1 && weights[starts[row]] === 1;
      if (!isCopy) sums.fill(0);
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        const bit = bitOffset + (indices[entry] * inner + done) * bits;
        const first = Math.floor(bit / 8);
        memory.set(bytes.subarray(first, first + packedLength(bit % 8, bits, count)));
        if (isCopy) {
          kernel.storeFloat64(0, bit % 8, bits, count, SUMS, reference, scale);
        } else {
          kernel.storeCodes(0, bit % 8, bits, count, CODES);
          kernel.drainCodes(CODES, count, SUMS, reference, scale, weights[entry]);
        }
      }
      target.set(sums, row * inner + done);
    }
  }
}
