/** Rounds halves to the even neighbour, so that rounding adds no bias. */
export function nearestEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Rounds to so many decimals; a negative number rounds to tens, hundreds and so on. */
export function roundTo(value: number, decimals: number): number {
  const scale = 10 ** Math.abs(decimals);
  if (decimals < 0) return nearestEven(value / scale) * scale;
  return Math.abs(value * scale) < 2 ** 53 ? nearestEven(value * scale) / scale : value;
}

/** `roundTo` for 64-bit integers. */
export function roundWhole(value: bigint, decimals: bigint): bigint {
  if (decimals >= 0n) return value;
  const unit = 10n ** (decimals < -20n ? 20n : -decimals);
  const rest = moduloWhole(value, unit);
  const below = value - rest;
  const up = 2n * rest > unit || (2n * rest === unit && (below / unit) % 2n !== 0n);
  return up ? below + unit : below;
}

/** The remainder with the sign of the divisor, so that -10 modulo 360 is 350. */
export function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest === 0 ? 0 : rest < 0 !== b < 0 ? rest + b : rest;
}

/** `modulo` for 64-bit integers. */
export function moduloWhole(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}

/** The quotient, rounded down so that it agrees with `modulo`. */
export function floorDivide(a: number, b: number): number {
  return b === 0 || !Number.isFinite(a) ? a / b : Math.round((a - modulo(a, b)) / b);
}

/** Past 64 bits every shift gives the same answer, or overflows; a huge one would take for ever. */
export function shift(count: bigint): bigint {
  return count > 65n ? 65n : count < -65n ? -65n : count;
}

/** Whether `a` is within `absolute + relative × |b|` of `b`. An infinity is close only to itself. */
export function isClose(a: number, b: number, relative: number, absolute: number): boolean {
  const gap = Math.abs(a - b);
  return a === b || (gap < Infinity && gap <= absolute + relative * Math.abs(b));
}
