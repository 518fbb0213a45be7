// The commonest functions have loops of their own, which the compiler can make tight.

import { isClose } from "./numbers";

/** Fills `out` from strips of the operands, in which a missing value is NaN. */
export type Loop = (out: Float64Array, operands: readonly Float64Array[], length: number) => void;

/** `a + b`. */
export const add: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] + b[i];
};

/** `a - b`. */
export const subtract: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] - b[i];
};

/** `a × b`. */
export const multiply: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] * b[i];
};

/** `a / b`. */
export const divide: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] / b[i];
};

/** The square root. */
export const sqrt: Loop = (out, [a], length) => {
  for (let i = 0; i < length; i++) out[i] = Math.sqrt(a[i]);
};

/** The length of the vector (a, b). */
export const hypot: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) {
    const squares = a[i] * a[i] + b[i] * b[i];
    // Math.hypot is slow, and needed only where the squares overflow or vanish.
    out[i] = squares > 1e300 || squares < 1e-300 ? Math.hypot(a[i], b[i]) : Math.sqrt(squares);
  }
};

/** The second operand where the first is not zero, else the third. */
export const where: Loop = (out, [test, a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = test[i] !== test[i] ? NaN : test[i] ? a[i] : b[i];
};

/** The first operand, or the second where the first is missing. */
export const fill: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] !== a[i] ? b[i] : a[i];
};

/** 1 where the operand is missing. */
export const isMissing: Loop = (out, [a], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] !== a[i] ? 1 : 0;
};

/** A comparison, told by what it gives where `a` is below, equal to and above `b`. */
export function comparing(below: number, equal: number, above: number): Loop {
  return (out, [a, b], length) => {
    for (let i = 0; i < length; i++) {
      out[i] = a[i] < b[i] ? below : a[i] > b[i] ? above : a[i] === b[i] ? equal : NaN;
    }
  };
}

/** The first operand, but missing where it is close to the second. */
export const maskClose: Loop = (out, [a, b, relative, absolute], length) => {
  for (let i = 0; i < length; i++) {
    out[i] = b[i] !== b[i] || isClose(a[i], b[i], relative[i], absolute[i]) ? NaN : a[i];
  }
};

/** The first operand, but missing where it is below the second. */
export const maskBelow: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] >= b[i] ? a[i] : NaN;
};

/** The first operand, but missing where it is above the second. */
export const maskAbove: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] <= b[i] ? a[i] : NaN;
};

/** The operand, but missing where it is infinite. */
export const maskInvalid: Loop = (out, [a], length) => {
  for (let i = 0; i < length; i++) out[i] = Number.isFinite(a[i]) ? a[i] : NaN;
};

/** 1 where two operands are close or both missing. */
export const matches: Loop = (out, [a, b, relative, absolute], length) => {
  for (let i = 0; i < length; i++) {
    const bothMissing = a[i] !== a[i] && b[i] !== b[i];
    out[i] = bothMissing || isClose(a[i], b[i], relative[i], absolute[i]) ? 1 : 0;
  }
};
