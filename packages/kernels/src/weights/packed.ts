import { binary } from "../generated/weights";
import { packedLength, readCode } from "../linear/codes";
import type { LinearLayout } from "../linear/codes";
import { SLACK_BYTES } from "../linear/kernel";
import { unpackLinear } from "../linear/unpack";
import { instanceMaker, reserve, type KernelMemory } from "../webassembly";
import { multiplyAxis } from "./multiply";
import type { AxisProduct, SparseMatrix } from "./multiply";

/** Codes of 1 to 32 bits, with the bytes that hold them. */
export interface PackedValues extends LinearLayout {
  readonly bytes: Uint8Array;
}

/** Weights that are the product of one matrix across a field's rows, and one along them. */
export interface SeparableWeights {
  readonly across: SparseMatrix;
  readonly along: SparseMatrix;
}

/** The functions of assembly/weights.ts, which documents them. */
interface WeightsKernel extends KernelMemory {
  addLine(...run: number[]): void;
  multiplyLines(...run: number[]): void;
}

const LINES_AT_ONCE = 4;

const makeKernel = /* @__PURE__ */ instanceMaker<WeightsKernel>(binary);
let kernel: WeightsKernel | undefined;

/** Like `multiplyAxis`, for packed values shaped `[matrix.columns, inner]`. */
export function multiplyPacked(
  values: PackedValues,
  { matrix, inner }: Omit<AxisProduct, "fold">,
  target: Float64Array,
): void {
  const { starts, indices, weights } = matrix;
  const { bytes, bits, bitOffset = 0 } = values;
  const line = new Float64Array(inner);
  target.fill(0, 0, (starts.length - 1) * inner);
  for (let row = 0; row < starts.length - 1; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      unpackLinear(
        bytes,
        { ...values, bitOffset: bitOffset + indices[entry] * inner * bits },
        line,
      );
      for (let at = 0; at < inner; at++) target[row * inner + at] += weights[entry] * line[at];
    }
  }
}

/** `multiplySeparable` without WebAssembly. */
export function plainSeparable(
  values: PackedValues,
  { across, along }: SeparableWeights,
  target: Float64Array,
): void {
  const lines = new Float64Array((across.starts.length - 1) * along.columns);
  multiplyPacked(values, { matrix: across, inner: along.columns }, lines);
  multiplyAxis(lines, { matrix: along, inner: 1, fold: "sum" }, target);
}

/**
 * Multiplies a packed field by separable weights, in float64. Only the rows that the weights name
 * are unpacked, and nothing as large as a field is written on the way.
 */
export function multiplySeparable(
  values: PackedValues,
  { across, along }: SeparableWeights,
  target: Float64Array,
): void {
  kernel ??= makeKernel();
  if (!kernel) return plainSeparable(values, { across, along }, target);
  const { bytes, bits, bitOffset = 0, reference, scale } = values;
  const width = along.columns;
  const [rows, columns] = [across.starts.length - 1, along.starts.length - 1];

  let used = 0;
  const area = (length: number): number => {
    const start = used;
    used += (Math.ceil(length / SLACK_BYTES) + 1) * SLACK_BYTES;
    return start;
  };
  const [source, codes] = [area(4 * width + 1), area(4 * width)];
  const gap = 8 * width + SLACK_BYTES;
  const [lines, results] = [area(LINES_AT_ONCE * gap), area(LINES_AT_ONCE * 8 * columns)];
  const parts = [along.starts, along.indices, along.weights];
  const [starts, indices, weights] = parts.map((part) => area(part.byteLength));
  const buffer = reserve(kernel, used);
  const memory = new Uint8Array(buffer);
  new Uint32Array(buffer, starts).set(along.starts);
  new Uint32Array(buffer, indices).set(along.indices);
  new Float64Array(buffer, weights).set(along.weights);

  for (let top = 0; top < rows; top += LINES_AT_ONCE) {
    const count = Math.min(LINES_AT_ONCE, rows - top);
    memory.fill(0, lines, lines + LINES_AT_ONCE * gap);
    for (let line = 0; line < count; line++) {
      for (let entry = across.starts[top + line]; entry < across.starts[top + line + 1]; entry++) {
        const bit = bitOffset + across.indices[entry] * width * bits;
        const first = Math.floor(bit / 8);
        const skip = bit - 8 * first;
        memory.set(bytes.subarray(first, first + packedLength(skip, bits, width)), source);
        const sums = lines + line * gap;
        const weight = across.weights[entry];
        kernel.addLine(source, skip, bits, width, codes, sums, reference, scale, weight);
      }
    }
    kernel.multiplyLines(lines, gap, starts, indices, weights, columns, results);
    target.set(new Float64Array(buffer, results, count * columns), top * columns);
  }
}

/** Unpacks just the values at some indices. */
export function pickPacked(
  { bytes, bits, bitOffset = 0, reference, scale }: PackedValues,
  indices: Uint32Array,
  target: Float32Array | Float64Array,
): void {
  for (let at = 0; at < indices.length; at++) {
    target[at] = reference + scale * readCode(bytes, bitOffset + indices[at] * bits, bits);
  }
}
