// JPEG 2000's reversible 5/3 wavelet (ITU-T T.800, annex F), undone in place on int32 samples.
// Steps are in bytes. A neighbour beyond the edge is the mirror image of the one inside.

class Inline {
  /** What an even sample loses, or an odd one gains, from the sum of its two neighbours. */
  @inline
  static lifted(value: i32, sum: i32, odd: bool): i32 {
    return odd ? value + (sum >> 1) : value - ((sum + 2) >> 2);
  }

  @inline
  static lift(at: usize, before: usize, after: usize, odd: bool): void {
    store<i32>(at, Inline.lifted(load<i32>(at), load<i32>(before) + load<i32>(after), odd));
  }

  /** Lifts every second sample of a row of two or more, from the one at `at`. */
  @inline
  static along(first: usize, last: usize, step: usize, at: usize, odd: bool): void {
    if (at == first) {
      Inline.lift(at, at + step, at + step, odd);
      at += 2 * step;
    }
    for (; at < last; at += 2 * step) Inline.lift(at, at - step, at + step, odd);
    if (at == last) Inline.lift(at, at - step, at - step, odd);
  }

  /** Lifts a row from the rows beside it. */
  @inline
  static between(
    row: usize,
    above: usize,
    below: usize,
    size: usize,
    step: usize,
    odd: bool,
  ): void {
    let at: usize = 0;
    for (; step == 4 && at + 16 <= size; at += 16) {
      const sum = i32x4.add(v128.load(above + at), v128.load(below + at));
      const value = v128.load(row + at);
      v128.store(
        row + at,
        odd
          ? i32x4.add(value, i32x4.shr_s(sum, 1))
          : i32x4.sub(value, i32x4.shr_s(i32x4.add(sum, i32x4.splat(2)), 2)),
      );
    }
    for (; at < size; at += step) Inline.lift(row + at, above + at, below + at, odd);
  }
}

function halve(first: usize, count: usize, step: usize): void {
  for (let at = first; count > 0; count--, at += step) store<i32>(at, load<i32>(at) >> 1);
}

/** Halves a block's doubled coefficients, towards zero, and puts them among the tile's. */
export function placeBlock(
  source: usize,
  width: usize,
  height: usize,
  start: usize,
  columnStep: usize,
  rowStep: usize,
): void {
  for (; height > 0; height--, start += rowStep) {
    for (let end = source + width * 4, to = start; source < end; source += 4, to += columnStep) {
      const value = load<i32>(source);
      store<i32>(to, (value + (value >>> 31)) >> 1);
    }
  }
}

/** Makes one resolution, of at least one sample. A parity is 1 if the first sample is an odd one. */
export function undoLevel(
  origin: usize,
  columnParity: usize,
  columns: usize,
  columnStep: usize,
  rowParity: usize,
  rows: usize,
  rowStep: usize,
): void {
  const span = (columns - 1) * columnStep;
  const lastRow = origin + (rows - 1) * rowStep;
  if (columns > 1) {
    for (let y: usize = 0, row = origin; y < rows; y++, row += rowStep) {
      Inline.along(row, row + span, columnStep, row + columnParity * columnStep, false);
      Inline.along(row, row + span, columnStep, row + (1 - columnParity) * columnStep, true);
    }
  } else if (columnParity == 1) halve(origin, rows, rowStep);

  if (rows == 1) {
    if (rowParity == 1) halve(origin, columns, columnStep);
    return;
  }
  for (let parity: usize = 0; parity < 2; parity++) {
    for (let y = parity ^ rowParity; y < rows; y += 2) {
      const row = origin + y * rowStep;
      const above = y == 0 ? row + rowStep : row - rowStep;
      const below = row == lastRow ? row - rowStep : row + rowStep;
      if (parity == 0) Inline.between(row, above, below, span + 4, columnStep, false);
      else Inline.between(row, above, below, span + 4, columnStep, true);
    }
  }
}

/**
 * Writes `reference + scale × (sample + shift)` as floats of `bytesEach`, with samples limited to
 * those from `-half` to `half - 1`. It reads and writes up to one value past the end.
 */
export function storeSamples(
  source: usize,
  count: usize,
  target: usize,
  bytesEach: usize,
  half: i32,
  shift: i32,
  reference: f64,
  scale: f64,
): void {
  const least = i32x4.splat(-half);
  const most = i32x4.splat(half - 1);
  const shifts = i32x4.splat(shift);
  const references = f64x2.splat(reference);
  const scales = f64x2.splat(scale);
  for (const end = source + count * 4; source < end; source += 8, target += 2 * bytesEach) {
    const limited = i32x4.min_s(i32x4.max_s(v128.load64_zero(source), least), most);
    const codes = f64x2.convert_low_i32x4_s(i32x4.add(limited, shifts));
    const values = f64x2.add(references, f64x2.mul(scales, codes));
    if (bytesEach == 8) v128.store(target, values);
    else v128.store64_lane(target, f32x4.demote_f64x2_zero(values), 0);
  }
}
