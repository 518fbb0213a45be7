import { reduce } from "./structure";
import type { Coding, Rectangle } from "./structure";

/**
 * Adds to each even or odd sample a multiple of the sum of its two neighbours. With a `rounding`,
 * that is added to the multiple, which is then rounded down.
 */
interface Lift {
  readonly parity: number;
  readonly weight: number;
  readonly rounding?: number;
}

// Annex F. Subtracting ⌊(s + 2) / 4⌋ is adding ⌊(1 − s) / 4⌋, and likewise for halves.
const INVERSE_53: readonly Lift[] = [
  { parity: 0, weight: -1 / 4, rounding: 1 / 4 },
  { parity: 1, weight: 1 / 2, rounding: 0 },
];
const FORWARD_53: readonly Lift[] = [
  { parity: 1, weight: -1 / 2, rounding: 1 / 2 },
  { parity: 0, weight: 1 / 4, rounding: 1 / 2 },
];
const INVERSE_97: readonly Lift[] = [
  { parity: 0, weight: -0.443506852043971 },
  { parity: 1, weight: -0.882911075530934 },
  { parity: 0, weight: 0.052980118572961 },
  { parity: 1, weight: 1.586134342059924 },
];
const K = 1.230174104914001;

/** One direction of one resolution: `count` samples, `step` apart in the tile's array. */
interface Axis {
  /** Whether the first sample is an odd one. */
  readonly parity: number;
  readonly count: number;
  readonly step: number;
}

/** Samples `stride` apart, whose neighbours are at the offsets `before` and `after`. */
function liftRun(
  data: Float64Array,
  { weight, rounding }: Lift,
  [start, end, stride, before, after]: readonly number[],
): void {
  if (rounding === undefined) {
    for (let i = start; i < end; i += stride)
      data[i] += weight * (data[i + before] + data[i + after]);
    return;
  }
  for (let i = start; i < end; i += stride) {
    data[i] += Math.floor(weight * (data[i + before] + data[i + after]) + rounding);
  }
}

// In both directions, a neighbour beyond the edge is the mirror image of the one inside.
function liftRow(
  data: Float64Array,
  lift: Lift,
  start: number,
  { parity, count, step }: Axis,
): void {
  const last = start + (count - 1) * step;
  const onFirst = lift.parity === parity;
  if (onFirst) liftRun(data, lift, [start, start + 1, 1, step, step]);
  liftRun(data, lift, [start + (onFirst ? 2 : 1) * step, last, 2 * step, -step, step]);
  if (onFirst === (count % 2 === 1)) liftRun(data, lift, [last, last + 1, 1, -step, -step]);
}

/** One resolution's samples within the tile's array. */
class Level {
  private readonly origin: number;
  private readonly across: Axis;
  private readonly down: Axis;

  constructor(
    private readonly data: Float64Array,
    tile: Rectangle,
    step: number,
  ) {
    const { left, top, right, bottom } = reduce(tile, step);
    const stride = tile.right - tile.left;
    // Whole numbers that are known to be small index an array faster.
    const small = (value: number) => Math.min(value, data.length) | 0;
    this.origin = small((top * step - tile.top) * stride + left * step - tile.left);
    this.across = { parity: left % 2, count: small(right - left), step: small(step) };
    this.down = { parity: top % 2, count: small(bottom - top), step: small(step * stride) };
  }

  /** Multiplies the even and the odd samples of one direction. */
  scale(horizontal: boolean, factors: readonly number[]): void {
    const { data, origin, across, down } = this;
    for (let y = 0; y < down.count; y++) {
      for (let x = 0; x < across.count; x++) {
        const parity = horizontal ? x + across.parity : y + down.parity;
        data[origin + y * down.step + x * across.step] *= factors[parity % 2];
      }
    }
  }

  transform(horizontal: boolean, lifts: readonly Lift[]): void {
    const { data, origin, across, down } = this;
    const axis = horizontal ? across : down;
    if (across.count === 0 || down.count === 0) return;
    if (axis.count === 1) {
      if (axis.parity === 1) this.scale(horizontal, [1, lifts === FORWARD_53 ? 2 : 1 / 2]);
      return;
    }
    if (lifts === INVERSE_97) this.scale(horizontal, [K, 1 / K]);
    if (horizontal) {
      for (let y = 0; y < down.count; y++) {
        for (const lift of lifts) liftRow(data, lift, origin + y * down.step, across);
      }
      return;
    }
    for (const lift of lifts) {
      for (let y = lift.parity ^ down.parity; y < down.count; y += 2) {
        const start = origin + y * down.step;
        const before = y === 0 ? down.step : -down.step;
        const after = y === down.count - 1 ? -down.step : down.step;
        const end = start + (across.count - 1) * across.step + 1;
        liftRun(data, lift, [start, end, across.step, before, after]);
      }
    }
  }
}

/** Turns a tile's interleaved coefficients into its samples, in place. */
export function inverseWavelet(data: Float64Array, tile: Rectangle, coding: Coding): void {
  const lifts = coding.reversible ? INVERSE_53 : INVERSE_97;
  for (let depth = coding.levels - 1; depth >= 0; depth--) {
    const level = new Level(data, tile, 2 ** depth);
    level.transform(true, lifts);
    level.transform(false, lifts);
  }
}

/** Turns a tile's samples into interleaved coefficients of the 5/3 wavelet, in place. */
export function forwardWavelet(data: Float64Array, tile: Rectangle, levels: number): void {
  for (let depth = 0; depth < levels; depth++) {
    const level = new Level(data, tile, 2 ** depth);
    level.transform(false, FORWARD_53);
    level.transform(true, FORWARD_53);
  }
}
