// Folds a strip of samples into running terms, eight points at a time. The samples of those points
// are first widened to float64 in a panel that stays in the first-level cache, so the loop of each
// term is the same for every type and layout of values. src/terms/fallback.ts says what is computed.

// The order of `FOLDS` in src/terms/fold.ts.
const WEIGHT = 0;
const SUM = 1;
const PRODUCT = 2;
const MAGNITUDE = 3;
const WITHIN = 4;
const MINIMUM = 5;
const MAXIMUM = 6;
const FIRST = 7;
/** A product of an operand with itself. */
const SQUARE = 8;

// Where the second variable comes from.
const BY_SAMPLE = 1;
const BY_VALUE = 2;

const PANEL_SAMPLES = 256;

/** One term, as src/terms/fold.ts writes it: 64 bytes. Each `usize` is an address. */
@unmanaged
class Term {
  fold: i32;
  results: usize;
  /** Two tables whose product is each sample's weight. */
  weights: usize;
  moreWeights: usize;
  xPanel: usize;
  xShifts: usize;
  yPanel: usize;
  yShifts: usize;
  /** Whether the values matter only through being valid. */
  isShared: i16;
  /** Whether every weight is 1. */
  isUnit: i16;
  /** Whether the three numbers below hold the last outcome for points that were all alike. */
  isKnown: i32;
  /** The range of `WITHIN`; for a shared term, the result and the shift that it began with. */
  low: f64;
  high: f64;
  outcome: f64;
}

// Methods, because only they can be marked for inlining in syntax that TypeScript tools accept.
class Inline {
  @inline
  static pair(size: i32, adjacent: bool, first: usize, second: usize): v128 {
    if (size == 8) {
      return adjacent ? v128.load(first) : v128.load64_lane(second, v128.load64_zero(first), 1);
    }
    return f64x2.promote_low_f32x4(
      adjacent ? v128.load64_zero(first) : v128.load32_lane(second, v128.load32_zero(first), 1),
    );
  }

  /** Widens four points, of which those past `last` repeat it. Returns whether all were valid. */
  @inline
  static widen(
    size: i32,
    adjacent: bool,
    source: usize,
    pointStep: usize,
    last: i32,
    offsets: usize,
    count: i32,
    panel: usize,
  ): bool {
    const second = usize(min(1, last)) * pointStep;
    const third = adjacent ? usize(2 * size) : usize(min(2, last)) * pointStep;
    const fourth = usize(min(3, last)) * pointStep;
    let gaps = i32x4.splat(0);
    for (const end = offsets + usize(count) * 4; offsets < end; offsets += 4, panel += 64) {
      const at = source + load<u32>(offsets);
      const low = Inline.pair(size, adjacent, at, at + second);
      const high = Inline.pair(size, adjacent, at + third, at + fourth);
      gaps = v128.or(gaps, v128.or(f64x2.ne(low, low), f64x2.ne(high, high)));
      v128.store(panel, low);
      v128.store(panel, high, 16);
    }
    return !v128.any_true(gaps);
  }

  /** One sample into two results. `p` and `q` are the shifts, or the range of `WITHIN`. */
  @inline
  static step(
    fold: i32,
    gaps: bool,
    unit: bool,
    results: v128,
    weight: v128,
    x: usize,
    y: usize,
    values: usize,
    p: v128,
    q: v128,
  ): v128 {
    if (fold == MINIMUM) return f64x2.pmin(results, v128.load(x));
    if (fold == MAXIMUM) return f64x2.pmax(results, v128.load(x));
    let term = weight;
    if (fold == WITHIN) {
      const value = v128.load(x);
      term = v128.and(weight, v128.and(f64x2.ge(value, p), f64x2.le(value, q)));
    } else if (fold == MAGNITUDE) {
      term = f64x2.mul(weight, f64x2.abs(v128.load(x)));
    } else if (fold != WEIGHT && fold != FIRST) {
      const deviation = f64x2.sub(v128.load(x), p);
      term = unit ? deviation : f64x2.mul(weight, deviation);
      if (fold == SQUARE) term = f64x2.mul(term, deviation);
      if (fold == PRODUCT) term = f64x2.mul(term, f64x2.sub(v128.load(y), q));
    }
    if (fold == FIRST || gaps) {
      const value = v128.load(values);
      const valid = f64x2.eq(value, value);
      if (fold == FIRST) {
        return v128.bitselect(v128.load(x), results, v128.and(valid, f64x2.ne(results, results)));
      }
      term = v128.and(term, valid);
    }
    return f64x2.add(results, term);
  }

  @inline
  static panel(
    fold: i32,
    gaps: bool,
    unit: bool,
    term: Term,
    at: usize,
    from: i32,
    to: i32,
    v: usize,
  ): void {
    const results = term.results + at;
    const xShifts = term.xShifts + at;
    const yShifts = term.yShifts + at;
    const isRange = fold == WITHIN;
    const p0 = isRange ? f64x2.splat(term.low) : v128.load(xShifts);
    const p1 = isRange ? p0 : v128.load(xShifts, 16);
    const p2 = isRange ? p0 : v128.load(xShifts, 32);
    const p3 = isRange ? p0 : v128.load(xShifts, 48);
    const q0 = isRange ? f64x2.splat(term.high) : v128.load(yShifts);
    const q1 = isRange ? q0 : v128.load(yShifts, 16);
    const q2 = isRange ? q0 : v128.load(yShifts, 32);
    const q3 = isRange ? q0 : v128.load(yShifts, 48);
    let r0 = v128.load(results);
    let r1 = v128.load(results, 16);
    let r2 = v128.load(results, 32);
    let r3 = v128.load(results, 48);
    const weights = term.weights;
    const moreWeights = term.moreWeights;
    // Loaded, because V8 would build a constant anew in each turn of the loop.
    const ones = v128.load64_splat(weights);
    let x = term.xPanel;
    let y = term.yPanel;
    const end = usize(to) * 8;
    for (let sample = usize(from) * 8; sample < end; sample += 8, x += 64, y += 64, v += 64) {
      let weight = ones;
      if (!unit) {
        const own = load<f64>(weights + sample) * load<f64>(moreWeights + sample);
        if (own == 0) continue;
        weight = f64x2.splat(own);
      }
      r0 = Inline.step(fold, gaps, unit, r0, weight, x, y, v, p0, q0);
      r1 = Inline.step(fold, gaps, unit, r1, weight, x + 16, y + 16, v + 16, p1, q1);
      r2 = Inline.step(fold, gaps, unit, r2, weight, x + 32, y + 32, v + 32, p2, q2);
      r3 = Inline.step(fold, gaps, unit, r3, weight, x + 48, y + 48, v + 48, p3, q3);
    }
    v128.store(results, r0);
    v128.store(results, r1, 16);
    v128.store(results, r2, 32);
    v128.store(results, r3, 48);
  }

  @inline
  static chosen(
    gaps: bool,
    unit: bool,
    term: Term,
    at: usize,
    from: i32,
    to: i32,
    values: usize,
  ): void {
    const fold = term.fold;
    if (fold == SUM) Inline.panel(SUM, gaps, unit, term, at, from, to, values);
    else if (fold == WEIGHT) Inline.panel(WEIGHT, gaps, unit, term, at, from, to, values);
    else if (fold == WITHIN) Inline.panel(WITHIN, false, unit, term, at, from, to, values);
    else if (fold == MINIMUM) Inline.panel(MINIMUM, false, unit, term, at, from, to, values);
    else if (fold == MAXIMUM) Inline.panel(MAXIMUM, false, unit, term, at, from, to, values);
    else if (fold == MAGNITUDE) Inline.panel(MAGNITUDE, gaps, unit, term, at, from, to, values);
    else if (fold == FIRST) Inline.panel(FIRST, true, unit, term, at, from, to, values);
    else if (fold == SQUARE) Inline.panel(SQUARE, gaps, unit, term, at, from, to, values);
    else Inline.panel(PRODUCT, gaps, unit, term, at, from, to, values);
  }

  /** Whether eight numbers all equal one. */
  @inline
  static areAll(address: usize, number: f64): bool {
    const wanted = f64x2.splat(number);
    const low = v128.and(
      f64x2.eq(v128.load(address), wanted),
      f64x2.eq(v128.load(address, 16), wanted),
    );
    const high = v128.and(
      f64x2.eq(v128.load(address, 32), wanted),
      f64x2.eq(v128.load(address, 48), wanted),
    );
    return i64x2.all_true(v128.and(low, high));
  }

  /** Whether one of eight numbers may be NaN. */
  @inline
  static mayLack(address: usize): bool {
    const low = f64x2.add(v128.load(address), v128.load(address, 16));
    const all = f64x2.add(low, f64x2.add(v128.load(address, 32), v128.load(address, 48)));
    return v128.any_true(f64x2.ne(all, all));
  }
}

/** Fills a panel with eight points, of which `points` exist. Returns whether all were valid. */
function fillPanel(
  size: i32,
  source: usize,
  pointStep: usize,
  points: i32,
  offsets: usize,
  count: i32,
  panel: usize,
): bool {
  if (size == 4 && pointStep == 4 && points >= 8) {
    // Fields of float32, by far the commonest.
    let gaps = i32x4.splat(0);
    for (const end = offsets + usize(count) * 4; offsets < end; offsets += 4, panel += 64) {
      const at = source + load<u32>(offsets);
      const low = v128.load(at);
      const high = v128.load(at, 16);
      gaps = v128.or(gaps, v128.or(f32x4.ne(low, low), f32x4.ne(high, high)));
      v128.store(panel, f64x2.promote_low_f32x4(low));
      v128.store(panel, f64x2.promote_low_f32x4(v128.load64_zero(at, 8)), 16);
      v128.store(panel, f64x2.promote_low_f32x4(high), 32);
      v128.store(panel, f64x2.promote_low_f32x4(v128.load64_zero(at, 24)), 48);
    }
    return !v128.any_true(gaps);
  }
  let complete = true;
  for (let half = 0; half < 8; half += 4, panel += 32) {
    const first = min(half, points - 1);
    const last = points - 1 - first;
    const at = source + usize(first) * pointStep;
    let valid: bool;
    if (pointStep == usize(size) && last >= 3) {
      if (size == 4) valid = Inline.widen(4, true, at, 4, 3, offsets, count, panel);
      else valid = Inline.widen(8, true, at, 8, 3, offsets, count, panel);
    } else if (size == 4)
      valid = Inline.widen(4, false, at, pointStep, last, offsets, count, panel);
    else valid = Inline.widen(8, false, at, pointStep, last, offsets, count, panel);
    if (!valid) complete = false;
  }
  return complete;
}

function foldWeighted(term: Term, at: usize, from: i32, to: i32, values: usize, gaps: bool): void {
  if (term.isUnit != 0) {
    if (gaps) Inline.chosen(true, true, term, at, from, to, values);
    else Inline.chosen(false, true, term, at, from, to, values);
  } else if (gaps) Inline.chosen(true, false, term, at, from, to, values);
  else Inline.chosen(false, false, term, at, from, to, values);
}

function foldPanel(term: Term, at: usize, from: i32, to: i32, values: usize, gaps: bool): void {
  const results = term.results + at;
  if (term.fold == FIRST && !Inline.mayLack(results)) return;
  if (gaps || term.isShared == 0) {
    foldWeighted(term, at, from, to, values, gaps);
    return;
  }
  // Without gaps, sums of weights and of positions come out the same at every point.
  const before = load<f64>(results);
  const shift = load<f64>(term.xShifts + at);
  const areAlike = Inline.areAll(results, before) && Inline.areAll(term.xShifts + at, shift);
  if (areAlike && term.isKnown != 0 && term.low == before && term.high == shift) {
    const outcome = f64x2.splat(term.outcome);
    for (let pair: usize = 0; pair < 64; pair += 16) v128.store(results + pair, outcome);
    return;
  }
  foldWeighted(term, at, from, to, values, false);
  if (!areAlike) return;
  term.isKnown = 1;
  term.low = before;
  term.high = shift;
  term.outcome = load<f64>(results);
}

/** Turns float64 indices into offsets in bytes from the first of them. */
export function indexOffsets(indices: usize, count: i32, size: i32, offsets: usize): void {
  const first = v128.load64_splat(indices);
  const sizes = i32x4.splat(size);
  for (const end = indices + usize(count) * 8; indices < end; indices += 16, offsets += 8) {
    const steps = i32x4.trunc_sat_f64x2_s_zero(f64x2.sub(v128.load(indices), first));
    v128.store64_lane(offsets, i32x4.mul(steps, sizes), 0);
  }
}

/**
 * Sample `s` at point `p` is at `values + offsets[s] + p × pointStep`, and takes `size` bytes. The
 * second variable is laid out alike from `others`, or is one float64 there for each sample.
 * Returns whether any value was NaN.
 */
export function foldStrip(
  terms: usize,
  termCount: i32,
  size: i32,
  values: usize,
  second: i32,
  others: usize,
  offsets: usize,
  samples: i32,
  pointStep: usize,
  points: i32,
  panel: usize,
): bool {
  const otherPanel = panel + PANEL_SAMPLES * 64;
  const end = terms + usize(termCount) * 64;
  let anyGaps = false;
  for (let from = 0; from < samples; from += PANEL_SAMPLES) {
    const count = min(PANEL_SAMPLES, samples - from);
    const own = offsets + usize(from) * 4;
    for (let term = terms; term < end; term += 64) changetype<Term>(term).isKnown = 0;
    for (let pair = 0; second == BY_SAMPLE && pair < 4 * count; pair++) {
      const position = v128.load64_splat(others + usize(from + (pair >> 2)) * 8);
      v128.store(otherPanel + usize(pair) * 16, position);
    }
    for (let point = 0; point < points; point += 8) {
      const start = usize(point) * pointStep;
      const left = points - point;
      const gaps = !fillPanel(size, values + start, pointStep, left, own, count, panel);
      if (second == BY_VALUE)
        fillPanel(size, others + start, pointStep, left, own, count, otherPanel);
      for (let term = terms; term < end; term += 64) {
        foldPanel(changetype<Term>(term), usize(point) * 8, from, from + count, panel, gaps);
      }
      if (gaps) anyGaps = true;
    }
  }
  return anyGaps;
}
