import { GribError } from "@grib/errors";
import { powerOfTwo } from "./power-of-two";

const SIGN = 2 ** 31;
const FRACTION = 2 ** 24;

/** The value of an IBM System/360 float: a sign, a power of 16 in excess 64, a 24-bit fraction. */
export function fromIbm(word: number): number {
  const magnitude = ((word & 0xffffff) / FRACTION) * powerOfTwo(4 * (((word >>> 24) & 0x7f) - 64));
  return word >>> 31 && magnitude !== 0 ? -magnitude : magnitude;
}

/** The IBM float nearest to a value or, for a packing's reference value, the nearest not above it. */
export function toIbm(value: number, rounding: "nearest" | "down" = "nearest"): number {
  if (value === 0) return 0;
  const magnitude = Math.abs(value);
  const round = rounding === "nearest" ? Math.round : value > 0 ? Math.floor : Math.ceil;
  for (let exponent = -64; exponent < 64; exponent++) {
    const fraction = round((magnitude / 16 ** exponent) * FRACTION);
    if (fraction < FRACTION) return (value < 0 ? SIGN : 0) + (exponent + 64) * FRACTION + fraction;
  }
  throw new GribError("unrepresentable", `${value} is outside the range of an IBM float`);
}
