// Separable weights on a packed field, for four target rows at a time: each row's source lines are
// summed as they are unpacked, and the four sums then go through the weights along the row together.
import { storeCodes } from "./linear";

/** Adds `weight × (reference + scale × code)` to float64 sums. `codes` is room for the codes. */
export function addLine(
  source: usize,
  bitOffset: i32,
  bits: i32,
  count: i32,
  codes: usize,
  sums: usize,
  reference: f64,
  scale: f64,
  weight: f64,
): void {
  storeCodes(source, bitOffset, bits, count, codes);
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  const weights = f64x2.splat(weight);
  // Under the high word of 2^52, a code is that much more than 2^52.
  const high = i32x4.splat(0x43300000);
  const shifter = f64x2.splat(4503599627370496);
  for (const end = codes + usize(count) * 4; codes < end; codes += 16, sums += 32) {
    const four = v128.load(codes);
    const first = f64x2.mul(scales, f64x2.sub(i32x4.shuffle(four, high, 0, 4, 1, 5), shifter));
    const last = f64x2.mul(scales, f64x2.sub(i32x4.shuffle(four, high, 2, 6, 3, 7), shifter));
    const firstTerms = f64x2.mul(weights, f64x2.add(references, first));
    const lastTerms = f64x2.mul(weights, f64x2.add(references, last));
    v128.store(sums, f64x2.add(v128.load(sums), firstTerms));
    v128.store(sums, f64x2.add(v128.load(sums, 16), lastTerms), 16);
  }
}

/**
 * Multiplies four float64 lines, `gap` bytes apart, by a matrix of compressed rows. The four results
 * follow one another at `target`.
 */
export function multiplyLines(
  lines: usize,
  gap: usize,
  starts: usize,
  indices: usize,
  weights: usize,
  rows: usize,
  target: usize,
): void {
  let entry: usize = 0;
  const length = 8 * rows;
  for (let row: usize = 0; row < rows; row++, target += 8) {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (const stop = load<u32>(starts + 4 * row, 4); entry < stop; entry++) {
      const weight = v128.load64_splat(weights + 8 * entry);
      const first = lines + 8 * load<u32>(indices + 4 * entry);
      const third = first + 2 * gap;
      const above = v128.load64_lane(first + gap, v128.load64_zero(first), 1);
      const below = v128.load64_lane(third + gap, v128.load64_zero(third), 1);
      upper = f64x2.add(upper, f64x2.mul(weight, above));
      lower = f64x2.add(lower, f64x2.mul(weight, below));
    }
    v128.store64_lane(target, upper, 0);
    v128.store64_lane(target + length, upper, 1);
    v128.store64_lane(target + 2 * length, lower, 0);
    v128.store64_lane(target + 3 * length, lower, 1);
  }
}
