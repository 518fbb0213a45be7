// Loops that fold decoded values, NaN where missing, into float64 results. They take four values
// at a time, and return whether any was NaN. `source` and `target` are addresses.

export { foldStrip, indexOffsets } from "./parts/terms";

// The order of `FOLDS` in src/floats/fold.ts.
const SUM = 0;
const MINIMUM = 1;
const MAXIMUM = 2;
const WEIGHT = 3;

// Methods, because only they can be marked for inlining in syntax that TypeScript tools accept.
class Inline {
  @inline
  static two(fold: i32, results: v128, values: v128, valid: v128, weight: v128): v128 {
    if (fold == MINIMUM) return f64x2.pmin(results, values);
    if (fold == MAXIMUM) return f64x2.pmax(results, values);
    return f64x2.add(results, v128.and(valid, fold == SUM ? f64x2.mul(weight, values) : weight));
  }

  @inline
  static all(fold: i32, size: i32, source: usize, count: i32, target: usize, weight: f64): bool {
    const weights = f64x2.splat(weight);
    let complete = i32x4.splat(-1);
    for (const end = target + usize(count) * 8; target < end; target += 32, source += 4 * size) {
      const low = size == 8 ? v128.load(source) : f64x2.promote_low_f32x4(v128.load64_zero(source));
      const high =
        size == 8 ? v128.load(source, 16) : f64x2.promote_low_f32x4(v128.load64_zero(source, 8));
      const lowValid = f64x2.eq(low, low);
      const highValid = f64x2.eq(high, high);
      complete = v128.and(complete, v128.and(lowValid, highValid));
      v128.store(target, Inline.two(fold, v128.load(target), low, lowValid, weights));
      v128.store(target, Inline.two(fold, v128.load(target, 16), high, highValid, weights), 16);
    }
    return !i64x2.all_true(complete);
  }

  @inline
  static chosen(fold: i32, size: i32, source: usize, count: i32, target: usize, weight: f64): bool {
    if (fold == SUM) return Inline.all(SUM, size, source, count, target, weight);
    if (fold == MINIMUM) return Inline.all(MINIMUM, size, source, count, target, weight);
    if (fold == MAXIMUM) return Inline.all(MAXIMUM, size, source, count, target, weight);
    return Inline.all(WEIGHT, size, source, count, target, weight);
  }
}

/** `size` is the bytes of a value, 4 or 8. `count` is a multiple of 4. */
export function foldFloats(
  fold: i32,
  size: i32,
  source: usize,
  count: i32,
  target: usize,
  weight: f64,
): bool {
  if (size == 8) return Inline.chosen(fold, 8, source, count, target, weight);
  return Inline.chosen(fold, 4, source, count, target, weight);
}
