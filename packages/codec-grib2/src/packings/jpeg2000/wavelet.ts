import type { LevelAxis } from "@grib/kernels/ebcot";
import { reduce } from "./structure";
import type { Rectangle } from "./structure";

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
  { parity, count, step }: LevelAxis,
): void {
  const last = start + (count - 1) * step;
  const onFirst = lift.parity === parity;
  if (onFirst) liftRun(data, lift, [start, start + 1, 1, step, step]);
  liftRun(data, lift, [start + (onFirst ? 2 : 1) * step, last, 2 * step, -step, step]);
  if (onFirst === (count % 2 === 1)) liftRun(data, lift, [last, last + 1, 1, -step, -step]);
}

/** Where one resolution's samples are in the tile's array: the first, and the two directions. */
export type LevelPlace = [origin: number, across: LevelAxis, down: LevelAxis];

/** The place of the resolution that is `depth` halvings below the tile's own. */
export function levelPlace(tile: Rectangle, depth: number): LevelPlace {
  const step = 2 ** depth;
  const { left, top, right, bottom } = reduce(tile, step);
  const stride = tile.right - tile.left;
  // Whole numbers that are known to be small index an array faster.
  const small = (value: number) => Math.min(value, stride * (tile.bottom - tile.top)) | 0;
  return [
    small((top * step - tile.top) * stride + left * step - tile.left),
    { parity: left % 2, count: small(right - left), step: small(step) },
    { parity: top % 2, count: small(bottom - top), step: small(step * stride) },
  ];
}

/** One resolution's samples within the tile's array. */
class Level {
  private readonly origin: number;
  private readonly across: LevelAxis;
  private readonly down: LevelAxis;

  constructor(
    private readonly data: Float64Array,
    place: LevelPlace,
  ) {
    [this.origin, this.across, this.down] = place;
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

/** Turns one resolution's interleaved coefficients into its samples, in place. */
export function inverseLevel(data: Float64Array, place: LevelPlace, reversible: boolean): void {
  const level = new Level(data, place);
  level.transform(true, reversible ? INVERSE_53 : INVERSE_97);
  level.transform(false, reversible ? INVERSE_53 : INVERSE_97);
}

/** Turns a tile's samples into interleaved coefficients of the 5/3 wavelet, in place. */
export function forwardWavelet(data: Float64Array, tile: Rectangle, levels: number): void {
  for (let depth = 0; depth < levels; depth++) {
    const level = new Level(data, levelPlace(tile, depth));
    level.transform(false, FORWARD_53);
    level.transform(true, FORWARD_53);
  }
}
