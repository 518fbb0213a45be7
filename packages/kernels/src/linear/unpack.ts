import { GribError } from "@grib/errors";
import { packedLength, readCode, type CodeLayout, type LinearLayout } from "./codes";
import { TILE, workspaceFor } from "./workspace";

/** Below this many values, copying in and out of the kernel costs more than it saves. */
const FEW = 48;

function check(bytes: Uint8Array, layout: CodeLayout, count: number, mostBits: number): void {
  const { bits, bitOffset = 0 } = layout;
  if (!Number.isInteger(bits) || bits < 0 || !Number.isInteger(bitOffset) || bitOffset < 0) {
    throw new GribError("invalid-argument", `no codes have ${bits} bits at bit ${bitOffset}`);
  }
  if (bits > mostBits) {
    throw new GribError("limit", `values of ${bits} bits are past the limit of ${mostBits}`);
  }
  const needed = packedLength(bitOffset, bits, count);
  if (bits > 0 && count > 0 && needed > bytes.length) {
    throw new GribError(
      "truncated",
      `${count} values of ${bits} bits need ${needed} bytes, but there are only ${bytes.length}`,
    );
  }
}

function unpackTiles(
  bytes: Uint8Array,
  { bits, bitOffset = 0, reference = 0, scale = 1 }: CodeLayout & Partial<LinearLayout>,
  output: Uint32Array | Int32Array | Float32Array | Float64Array,
  kind: "codes" | "float32" | "float64",
): void {
  const space = workspaceFor(output, bytes);
  const { kernel, [kind]: tile } = space;
  const skip = bitOffset % 8;
  for (let done = 0; done < output.length; done += TILE) {
    const count = Math.min(TILE, output.length - done);
    const from = Math.floor((bitOffset + done * bits) / 8);
    const source = bytes.buffer === tile.buffer ? bytes.byteOffset + from : 0;
    if (source === 0) space.bytes.set(bytes.subarray(from, from + packedLength(skip, bits, count)));
    // The kernel writes eight values at a time, which must not run past the output's end.
    const inPlace = output.buffer === tile.buffer && count % 8 === 0;
    const target = inPlace ? output.byteOffset + done * tile.BYTES_PER_ELEMENT : tile.byteOffset;
    if (kind === "codes") kernel.storeCodes(source, skip, bits, count, target);
    else if (kind === "float32")
      kernel.storeFloat32(source, skip, bits, count, target, reference, scale);
    else kernel.storeFloat64(source, skip, bits, count, target, reference, scale);
    if (!inPlace) output.set(count === TILE ? tile : tile.subarray(0, count), done);
  }
}

/**
 * Fills `output` with `reference + scale × code` for codes of 0 to 64 bits. Each value is worked out
 * in float64 and rounded once. Throws `truncated` if the bytes hold too few codes.
 */
export function unpackLinear(
  bytes: Uint8Array,
  layout: LinearLayout,
  output: Float32Array | Float64Array,
): void {
  check(bytes, layout, output.length, 64);
  const { bits, bitOffset = 0, reference, scale } = layout;
  if (bits === 0) {
    output.fill(reference);
  } else if (bits > 32 || output.length < FEW) {
    for (let i = 0; i < output.length; i++) {
      output[i] = reference + scale * readCode(bytes, bitOffset + i * bits, bits);
    }
  } else {
    unpackTiles(bytes, layout, output, output.BYTES_PER_ELEMENT === 4 ? "float32" : "float64");
  }
}

/** Fills `output` with codes of 0 to 32 bits. Throws `truncated` if the bytes hold too few. */
export function unpackCodes(
  bytes: Uint8Array,
  layout: CodeLayout,
  output: Uint32Array | Int32Array,
): void {
  check(bytes, layout, output.length, 32);
  const { bits, bitOffset = 0 } = layout;
  if (bits === 0) {
    output.fill(0);
  } else if (output.length < FEW) {
    for (let i = 0; i < output.length; i++) output[i] = readCode(bytes, bitOffset + i * bits, bits);
  } else {
    unpackTiles(bytes, layout, output, "codes");
  }
}
