const LARGEST = 512;
let known: Float64Array | undefined;

/** `2 ** exponent`, remembered: engines take long over it, and a scan needs several for each field. */
export function powerOfTwo(exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > LARGEST) return 2 ** exponent;
  known ??= new Float64Array(2 * LARGEST + 1);
  return (known[exponent + LARGEST] ||= 2 ** exponent);
}
