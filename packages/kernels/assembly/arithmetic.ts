// The four operations on floats, worked out in float64, four values at a time. Arguments named
// `left`, `right` and `target` are addresses, and a size is the bytes of a value, 4 or 8.

// The order of `OPERATORS` in src/arithmetic/combine.ts.
const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;

// Methods, because only they can be marked for inlining in syntax that TypeScript tools accept.
class Inline {
  @inline
  static two(operator: i32, left: usize, leftSize: usize, right: usize, rightSize: usize): v128 {
    const a = leftSize == 8 ? v128.load(left) : f64x2.promote_low_f32x4(v128.load64_zero(left));
    const b = rightSize == 8 ? v128.load(right) : f64x2.promote_low_f32x4(v128.load64_zero(right));
    if (operator == ADD) return f64x2.add(a, b);
    if (operator == SUBTRACT) return f64x2.sub(a, b);
    return operator == MULTIPLY ? f64x2.mul(a, b) : f64x2.div(a, b);
  }

  @inline
  static all(
    operator: i32,
    left: usize,
    leftSize: usize,
    right: usize,
    rightSize: usize,
    target: usize,
    size: usize,
    count: usize,
  ): void {
    for (const end = target + count * size; target < end; target += 4 * size) {
      const low = Inline.two(operator, left, leftSize, right, rightSize);
      const high = Inline.two(
        operator,
        left + 2 * leftSize,
        leftSize,
        right + 2 * rightSize,
        rightSize,
      );
      if (size == 8) {
        v128.store(target, low);
        v128.store(target, high, 16);
      } else {
        v128.store64_lane(target, f32x4.demote_f64x2_zero(low), 0);
        v128.store64_lane(target, f32x4.demote_f64x2_zero(high), 0, 8);
      }
      left += 4 * leftSize;
      right += 4 * rightSize;
    }
  }
}

/** Writes `count` results, and up to three more. */
export function combine(
  operator: i32,
  left: usize,
  leftSize: usize,
  right: usize,
  rightSize: usize,
  target: usize,
  size: usize,
  count: usize,
): void {
  if (operator == ADD) Inline.all(ADD, left, leftSize, right, rightSize, target, size, count);
  else if (operator == SUBTRACT)
    Inline.all(SUBTRACT, left, leftSize, right, rightSize, target, size, count);
  else if (operator == MULTIPLY)
    Inline.all(MULTIPLY, left, leftSize, right, rightSize, target, size, count);
  else Inline.all(DIVIDE, left, leftSize, right, rightSize, target, size, count);
}
