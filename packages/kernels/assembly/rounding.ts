// The two passes that packing makes over a field, on an even number of float64 values at `source`.

/** Stores the least and the greatest value at `target`, and gives how many are NaN. */
export function findRange(source: usize, count: u32, target: usize): u32 {
  let least = f64x2.splat(Infinity);
  let greatest = f64x2.splat(-Infinity);
  let missing = i64x2.splat(0);
  for (const end = source + count * 8; source < end; source += 16) {
    const values = v128.load(source);
    least = f64x2.pmin(least, values);
    greatest = f64x2.pmax(greatest, values);
    missing = i64x2.sub(missing, f64x2.ne(values, values));
  }
  store<f64>(target, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(target, max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)), 8);
  return <u32>(i64x2.extract_lane(missing, 0) + i64x2.extract_lane(missing, 1));
}

/** Stores each value's nearest code as a uint32, and gives the most that a value moves. */
export function roundToCodes(
  source: usize,
  count: u32,
  target: usize,
  reference: f64,
  scale: f64,
  largestCode: f64,
): f64 {
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  const perUnit = f64x2.splat(1 / scale);
  const largest = f64x2.splat(largestCode);
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  // Added to a whole number, 2^52 leaves it in the low word of the float.
  const shifter = f64x2.splat(4503599627370496);
  let worst = zero;
  for (const end = source + count * 8; source < end; source += 16, target += 8) {
    const values = v128.load(source);
    const nearest = f64x2.floor(f64x2.add(f64x2.mul(f64x2.sub(values, references), perUnit), half));
    const codes = f64x2.pmin(f64x2.pmax(nearest, zero), largest);
    const read = f64x2.add(references, f64x2.mul(scales, codes));
    worst = f64x2.pmax(worst, f64x2.abs(f64x2.sub(read, values)));
    const words = f64x2.add(codes, shifter);
    v128.store64_lane(target, i32x4.shuffle(words, words, 0, 2, 0, 2), 0);
  }
  return max(f64x2.extract_lane(worst, 0), f64x2.extract_lane(worst, 1));
}

/** Turns `count` float32 values, a multiple of 4, into float64. */
export function widen(source: usize, count: i32, target: usize): void {
  for (const end = source + usize(count) * 4; source < end; source += 16, target += 32) {
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source)));
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source, 8)), 16);
  }
}

/** Whether each value is the float32 nearest to `reference + scale × code`, for a code from 0. */
export function areOnLattice(source: usize, count: u32, reference: f64, scale: f64): bool {
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  const perUnit = f64x2.splat(1 / scale);
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  let off = zero;
  for (const end = source + count * 8; source < end; source += 16) {
    const values = v128.load(source);
    const codes = f64x2.floor(f64x2.add(f64x2.mul(f64x2.sub(values, references), perUnit), half));
    const read = f32x4.demote_f64x2_zero(f64x2.add(references, f64x2.mul(scales, codes)));
    const differs = f64x2.ne(f64x2.promote_low_f32x4(read), values);
    off = v128.or(off, v128.or(differs, f64x2.lt(codes, zero)));
  }
  return !v128.any_true(off);
}

/** Lays `count` uint32 codes, a multiple of 32, end to end in `bits` bits each, big-endian. */
export function packCodes(source: usize, count: u32, bits: u32, target: usize): void {
  const end = source + count * 4;
  if (bits == 16) {
    for (; source < end; source += 32, target += 16) {
      const first = v128.load(source);
      const second = v128.load(source, 16);
      // prettier-ignore
      v128.store(target, i8x16.shuffle(first, second, 1, 0, 5, 4, 9, 8, 13, 12, 17, 16, 21, 20, 25, 24, 29, 28));
    }
    return;
  }
  let pending: u64 = 0;
  let held: u32 = 0;
  for (; source < end; source += 4) {
    pending = (pending << bits) | load<u32>(source);
    held += bits;
    if (held < 32) continue;
    held -= 32;
    store<u32>(target, bswap<u32>(<u32>(pending >> held)));
    target += 4;
  }
}
