import type { Orientation } from "./block";

/** The first context of each kind. Those of zero coding start at 0. */
export const [SIGN, REFINEMENT, RUN, UNIFORM] = [9, 14, 17, 18];

/** Table C.2: for each state of the MQ coder, the probability of the less likely symbol. */
export const PROBABILITIES = [
  0x5601, 0x3401, 0x1801, 0x0ac1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401,
  0x1c01, 0x1601, 0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201,
  0x1c01, 0x1801, 0x1601, 0x1401, 0x1201, 0x1101, 0x0ac1, 0x09c1, 0x08a1, 0x0521, 0x0441, 0x02a1,
  0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025, 0x0015, 0x0009, 0x0005, 0x0001, 0x5601,
];
const AFTER_LIKELY = [
  1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26,
  27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46,
];
const AFTER_UNLIKELY = [
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22,
  23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
];

/** A context's next value: twice its state, plus its likelier symbol. */
export function transition(context: number, unlikely: boolean): number {
  const state = context >> 1;
  if (!unlikely) return 2 * AFTER_LIKELY[state] + (context & 1);
  const switches = state === 0 || state === 6 || state === 14;
  return 2 * AFTER_UNLIKELY[state] + ((context & 1) ^ (switches ? 1 : 0));
}

/** Table D.7: the contexts at the start of a block. */
export function initialContexts(): Uint8Array {
  const contexts = new Uint8Array(UNIFORM + 1);
  contexts[0] = 2 * 4;
  contexts[RUN] = 2 * 3;
  contexts[UNIFORM] = 2 * 46;
  return contexts;
}

function zeroContext(orientation: Orientation, around: number): number {
  const count = (...bits: number[]) => bits.reduce((sum, bit) => sum + ((around >> bit) & 1), 0);
  const [across, down, diagonal] = [count(3, 5), count(1, 7), count(0, 2, 6, 8)];
  if (orientation === 3) {
    if (diagonal >= 3) return 8;
    return 3 * diagonal + Math.min(across + down, diagonal === 2 ? 1 : 2);
  }
  const [main, other] = orientation === 1 ? [down, across] : [across, down];
  if (main === 2) return 8;
  if (main === 1) return other > 0 ? 7 : diagonal > 0 ? 6 : 5;
  return other > 0 ? 2 + other : Math.min(diagonal, 2);
}

let zeroTable: Uint8Array | undefined;

/** Table D.1, at 512 × orientation plus nine significance bits, row by row from bit 0. */
export function zeroContexts(): Uint8Array {
  return (zeroTable ??= Uint8Array.from(
    ([0, 1, 2, 3] as const).flatMap((orientation) =>
      Array.from({ length: 512 }, (_, around) => zeroContext(orientation, around)),
    ),
  ));
}

/** Tables D.2 and D.3: twice the context, plus 1 where a negative sign is predicted. */
export function signContext(across: number, down: number): number {
  const pattern = 3 * Math.sign(across) + Math.sign(down);
  return 2 * (SIGN + Math.abs(pattern)) + (pattern < 0 ? 1 : 0);
}
