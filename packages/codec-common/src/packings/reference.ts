/** The kind of float in which an edition stores its reference value. */
export interface ReferenceFormat {
  /** The largest such float that is not above the value. */
  down(value: number): number;
  /** The smallest that is not below it. */
  up(value: number): number;
}

// Some readers take subnormal floats for zero.
const SMALLEST_NORMAL = 2 ** -126;

function floatDown(value: number): number {
  if (Math.abs(value) < SMALLEST_NORMAL) return value < 0 ? -SMALLEST_NORMAL : 0;
  const nearest = Math.fround(value);
  // Taking off a little over half the spacing rounds to the float below.
  return nearest <= value ? nearest : Math.fround(nearest - Math.abs(nearest) * 1.01 * 2 ** -24);
}

function ibmDown(value: number): number {
  // The fraction has 24 bits, below a power of 16.
  let power = 16 ** Math.max(-64, Math.floor(Math.log2(Math.abs(value)) / 4));
  if (Math.abs(value) >= power) power *= 16;
  const step = power / 2 ** 24;
  return Math.floor(value / step) * step + 0;
}

/** Edition 2's 32-bit IEEE float. */
export const ieeeReference: ReferenceFormat = {
  down: floatDown,
  up: (value) => 0 - floatDown(-value),
};

/** Edition 1's IBM float. */
export const ibmReference: ReferenceFormat = {
  down: ibmDown,
  up: (value) => 0 - ibmDown(-value),
};
