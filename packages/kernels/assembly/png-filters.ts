// Undoes the filters of PNG rows. The 1 to 4 bytes of a pixel are the lanes of one vector.

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

// Methods, because only they can be marked for inlining in syntax that TypeScript tools accept.
class Inline {
  @inline
  static predicted(filter: i32, left: v128, above: v128, corner: v128): v128 {
    if (filter == SUB) return left;
    if (filter == UP) return above;
    if (filter == AVERAGE) return i16x8.shr_u(i16x8.add(left, above), 1);
    const down = i16x8.sub(above, corner);
    const fromLeft = i16x8.abs(down);
    const fromAbove = i16x8.abs(i16x8.sub(left, corner));
    const fromCorner = i16x8.abs(i16x8.add(left, i16x8.sub(down, corner)));
    const other = v128.bitselect(corner, above, i16x8.gt_s(fromAbove, fromCorner));
    return v128.bitselect(other, left, i16x8.gt_s(fromLeft, i16x8.min_s(fromAbove, fromCorner)));
  }

  @inline
  static row(
    filter: i32,
    source: usize,
    above: usize,
    target: usize,
    end: usize,
    step: usize,
  ): void {
    let left = i16x8.splat(0);
    let corner = left;
    for (; target < end; source += step, above += step, target += step) {
      const upper = v128.load8x8_u(above);
      // Adding bytes leaves the upper byte of each lane at zero.
      left = i8x16.add(v128.load8x8_u(source), Inline.predicted(filter, left, upper, corner));
      corner = upper;
      v128.store32_lane(target, i8x16.narrow_i16x8_u(left, left), 0);
    }
  }
}

/**
 * Writes the plain bytes of a row with a filter from 0 to 4, and up to three bytes more. `above` is
 * the plain row before it, and `step` the bytes of a pixel.
 */
export function unfilterRow(
  filter: i32,
  source: usize,
  above: usize,
  target: usize,
  length: usize,
  step: usize,
): void {
  const end = target + length;
  if (filter == SUB) Inline.row(SUB, source, above, target, end, step);
  else if (filter == UP) Inline.row(UP, source, above, target, end, step);
  else if (filter == AVERAGE) Inline.row(AVERAGE, source, above, target, end, step);
  else if (filter == PAETH) Inline.row(PAETH, source, above, target, end, step);
  else memory.copy(target, source, length);
}
