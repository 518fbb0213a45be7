import { GribError } from "@grib/errors";
import { unpackLinear } from "@grib/kernels";
import { powerOfTwo } from "../layout/power-of-two";
import { requireBits } from "./bits";
import type { FieldValues, PackingOutline } from "./packing";

/** The terms of regulation 92.9.4: value × 10^D = R + code × 2^E. */
export interface Scaling {
  readonly referenceValue: number;
  readonly binaryScaleFactor: number;
  readonly decimalScaleFactor: number;
}

/** A scaling multiplied out: value = reference + scale × code. */
export interface Linear {
  readonly reference: number;
  readonly scale: number;
}

/** Multiplies a scaling out. Both terms take the same factor, so a zero stays exactly zero. */
export function linearOf(scaling: Scaling): Linear {
  const decimal = scaling.decimalScaleFactor === 0 ? 1 : 10 ** -scaling.decimalScaleFactor;
  return {
    reference: scaling.referenceValue * decimal,
    scale: powerOfTwo(scaling.binaryScaleFactor) * decimal,
  };
}

/**
 * The same for a packing in which no bits mean a constant field. ecCodes and NCEP's g2
 * store the constant itself as the reference value, whatever decimal scale factor stands beside it.
 */
export function linearOrConstant(scaling: Scaling, bits: number): Linear {
  return bits === 0 ? { reference: scaling.referenceValue, scale: 0 } : linearOf(scaling);
}

/** Refuses a scaling that would turn every value into an infinity or a NaN. */
export function checkLinear(linear: Linear): Linear {
  if (Number.isFinite(linear.reference) && Number.isFinite(linear.scale)) return linear;
  throw new GribError("damaged", "the reference value and scale factors give no finite values");
}

/** The type and error of values that are codes of a given width. */
export function precisionOf(
  { reference, scale }: Linear,
  bits: number,
): Pick<PackingOutline, "dtype" | "packingError"> {
  const largest = Math.max(Math.abs(reference), Math.abs(reference + scale * powerOfTwo(bits)));
  // A float32 must tell neighbouring codes apart, even at the end of their range.
  const fits =
    scale === 0
      ? Math.fround(reference) === reference
      : largest <= scale * 2 ** 23 && largest < 2 ** 127 && scale > 2 ** -126;
  return { dtype: fits ? "float32" : "float64", packingError: scale / 2 };
}

/** Fills `output` from codes of one width, up to 64 bits, laid end to end. */
export function unpackSimple(
  bytes: Uint8Array,
  bits: number,
  linear: Linear,
  output: FieldValues,
): void {
  if (bits > 64) throw new GribError("damaged", `${bits} bits for each value are more than 64`);
  const { reference, scale } = checkLinear(linear);
  requireBits(bytes, output.length * bits, `${output.length} values of ${bits} bits`);
  unpackLinear(bytes, { bits, reference, scale }, output);
}

/** Fills `output` from IEEE floats of 32 or 64 bits. */
export function unpackIeee(bytes: Uint8Array, bits: number, output: FieldValues): void {
  if (bits !== 32 && bits !== 64) {
    throw new GribError("unsupported", "IEEE values are read at 32 and 64 bits only");
  }
  requireBits(bytes, output.length * bits, `${output.length} values of ${bits} bits`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let i = 0; i < output.length; i++) {
    output[i] = bits === 32 ? view.getFloat32(4 * i) : view.getFloat64(8 * i);
  }
}
