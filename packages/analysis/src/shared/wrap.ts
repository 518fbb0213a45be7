/** The remainder that has the sign of the divisor. */
export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** For a position past an end of an axis of `length`, the one that stands in for it. */
export const STAND_INS = {
  nearest: (at: number, length: number): number => (at < 0 ? 0 : length - 1),
  reflect: (at: number, length: number): number =>
    Math.min(modulo(at, 2 * length), modulo(-1 - at, 2 * length)),
  mirror: (at: number, length: number): number =>
    Math.min(modulo(at, 2 * length - 2), modulo(-at, 2 * length - 2)),
  wrap: modulo,
};
