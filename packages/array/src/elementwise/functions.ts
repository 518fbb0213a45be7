import type { Stored } from "../dtype";

/** Fills `out` from strips of the operands, in which a missing value is NaN. */
export type Loop = (out: Float64Array, operands: readonly Float64Array[], length: number) => void;

/** How one elementwise function is computed, and what it takes and gives. */
export interface Definition {
  readonly arity: number;
  /**
   * `float`: always floating-point. `number`: the operands' common type, with booleans counted as
   * integers. `bits`: the same for integers and booleans only. `choice`: the common type of the
   * operands that may be chosen, text included. `test`: boolean, of numbers. `order`: of text too.
   */
  readonly kind: "float" | "number" | "bits" | "choice" | "test" | "order";
  readonly loop: Loop;
  /** The form for 64-bit integers and text, which a float64 cannot hold. `null` is missing. */
  readonly exact?: (values: readonly (Stored | null)[]) => Stored | boolean | null;
}

type Real = (a: number, b: number, c: number, d: number) => number | boolean;
type Whole = (a: bigint, b: bigint, c: bigint) => bigint | null;

/** A loop that gives a missing value wherever any operand has one. */
function loopOf(real: Real): Loop {
  return (out, [a, b = a, c = a, d = a], length) => {
    for (let i = 0; i < length; i++) {
      const missing = a[i] !== a[i] || b[i] !== b[i] || c[i] !== c[i] || d[i] !== d[i];
      out[i] = missing ? NaN : Number(real(a[i], b[i], c[i], d[i]));
    }
  };
}

function define(kind: Definition["kind"], arity: number, real: Real, whole?: Whole): Definition {
  const exact: Definition["exact"] =
    whole &&
    ((values) => {
      const [a, b = a, c = a] = values;
      return a === null || b === null || c === null ? null : whole(BigInt(a), BigInt(b), BigInt(c));
    });
  return { kind, arity, loop: loopOf(real), exact };
}

const float = (real: Real, arity = 1): Definition => define("float", arity, real);
const rounding = (real: Real): Definition => define("number", 1, real, (a) => a);

/** JavaScript orders a bigint against a number exactly, so one test serves every type. */
function order(test: (a: Stored, b: Stored) => boolean): Definition {
  const exact: Definition["exact"] = ([a, b]) => (a === null || b === null ? null : test(a, b));
  return { ...define("order", 2, test), exact };
}

/** Through bigints, because JavaScript's own bit operators stop at 32 signed bits. */
function bits(arity: number, whole: Whole): Definition {
  const real: Real = (a, b) => Number(whole(BigInt(a), BigInt(b), 0n) ?? NaN);
  return define("bits", arity, real, whole);
}

/** Rounds halves to the even neighbour, so that rounding adds no bias. */
function nearestEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function roundTo(value: number, decimals: number): number {
  const scale = 10 ** Math.abs(decimals);
  if (decimals < 0) return nearestEven(value / scale) * scale;
  return Math.abs(value * scale) < 2 ** 53 ? nearestEven(value * scale) / scale : value;
}

function roundWhole(value: bigint, decimals: bigint): bigint {
  if (decimals >= 0n) return value;
  const unit = 10n ** (decimals < -20n ? 20n : -decimals);
  const rest = moduloWhole(value, unit);
  const below = value - rest;
  const up = 2n * rest > unit || (2n * rest === unit && (below / unit) % 2n !== 0n);
  return up ? below + unit : below;
}

/** The remainder with the sign of the divisor, so that -10 modulo 360 is 350. */
function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest === 0 ? 0 : rest < 0 !== b < 0 ? rest + b : rest;
}

function moduloWhole(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}

function floorDivide(a: number, b: number): number {
  return b === 0 || !Number.isFinite(a) ? a / b : Math.round((a - modulo(a, b)) / b);
}

/** Past 64 bits every shift gives the same answer, or overflows; a huge one would take for ever. */
function shift(count: bigint): bigint {
  return count > 65n ? 65n : count < -65n ? -65n : count;
}

// The commonest functions have loops of their own, which the compiler can make tight.
const add: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] + b[i];
};
const subtract: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] - b[i];
};
const multiply: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] * b[i];
};
const divide: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] / b[i];
};
const sqrt: Loop = (out, [a], length) => {
  for (let i = 0; i < length; i++) out[i] = Math.sqrt(a[i]);
};
const hypot: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) {
    const squares = a[i] * a[i] + b[i] * b[i];
    // Math.hypot is slow, and needed only where the squares overflow or vanish.
    out[i] = squares > 1e300 || squares < 1e-300 ? Math.hypot(a[i], b[i]) : Math.sqrt(squares);
  }
};
const where: Loop = (out, [test, a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = test[i] !== test[i] ? NaN : test[i] ? a[i] : b[i];
};
const fill: Loop = (out, [a, b], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] !== a[i] ? b[i] : a[i];
};
const isMissing: Loop = (out, [a], length) => {
  for (let i = 0; i < length; i++) out[i] = a[i] !== a[i] ? 1 : 0;
};

function arithmetic(loop: Loop, whole: Whole): Definition {
  return { ...define("number", 2, () => NaN, whole), loop };
}

function defineAll() {
  return {
    add: arithmetic(add, (a, b) => a + b),
    subtract: arithmetic(subtract, (a, b) => a - b),
    multiply: arithmetic(multiply, (a, b) => a * b),
    divide: { kind: "float", arity: 2, loop: divide },
    floorDivide: define("number", 2, floorDivide, (a, b) =>
      b ? (a - moduloWhole(a, b)) / b : null,
    ),
    modulo: define("number", 2, modulo, (a, b) => (b ? moduloWhole(a, b) : null)),
    power: define("number", 2, Math.pow, (a, b) => a ** (b > 65n ? 64n + (b % 2n) : b)),
    negate: define(
      "number",
      1,
      (a) => -a,
      (a) => -a,
    ),
    abs: define("number", 1, Math.abs, (a) => (a < 0n ? -a : a)),
    sign: define("number", 1, Math.sign, (a) => BigInt(Math.sign(Number(a)))),
    square: define(
      "number",
      1,
      (a) => a * a,
      (a) => a * a,
    ),
    minimum: define(
      "number",
      2,
      (a, b) => Math.min(a, b),
      (a, b) => (a < b ? a : b),
    ),
    maximum: define(
      "number",
      2,
      (a, b) => Math.max(a, b),
      (a, b) => (a > b ? a : b),
    ),

    floor: rounding(Math.floor),
    ceil: rounding(Math.ceil),
    trunc: rounding(Math.trunc),
    round: rounding(nearestEven),
    roundTo: define("number", 2, roundTo, roundWhole),

    sqrt: { kind: "float", arity: 1, loop: sqrt },
    cbrt: float(Math.cbrt),
    hypot: { kind: "float", arity: 2, loop: hypot },
    exp: float(Math.exp),
    expm1: float(Math.expm1),
    log: float(Math.log),
    log1p: float(Math.log1p),
    log2: float(Math.log2),
    log10: float(Math.log10),
    sin: float(Math.sin),
    cos: float(Math.cos),
    tan: float(Math.tan),
    asin: float(Math.asin),
    acos: float(Math.acos),
    atan: float(Math.atan),
    atan2: float(Math.atan2, 2),
    sinh: float(Math.sinh),
    cosh: float(Math.cosh),
    tanh: float(Math.tanh),
    asinh: float(Math.asinh),
    acosh: float(Math.acosh),
    atanh: float(Math.atanh),

    equal: order((a, b) => a <= b && a >= b),
    notEqual: order((a, b) => a < b || a > b),
    less: order((a, b) => a < b),
    lessEqual: order((a, b) => a <= b),
    greater: order((a, b) => a > b),
    greaterEqual: order((a, b) => a >= b),
    isClose: define("test", 4, isClose),
    isFinite: define("test", 1, Number.isFinite),
    isMissing: { kind: "order", arity: 1, loop: isMissing, exact: ([a]) => a === null },

    and: define("test", 2, (a, b) => a !== 0 && b !== 0),
    or: define("test", 2, (a, b) => a !== 0 || b !== 0),
    xor: define("test", 2, (a, b) => (a !== 0) !== (b !== 0)),
    not: define("test", 1, (a) => a === 0),
    bitAnd: bits(2, (a, b) => a & b),
    bitOr: bits(2, (a, b) => a | b),
    bitXor: bits(2, (a, b) => a ^ b),
    shiftLeft: bits(2, (a, b) => a << shift(b)),
    shiftRight: bits(2, (a, b) => a >> shift(b)),

    where: {
      kind: "choice",
      arity: 3,
      loop: where,
      exact: ([test, a, b]) => (test === null ? null : test ? a : b),
    },
    fill: { kind: "choice", arity: 2, loop: fill, exact: ([a, b]) => a ?? b },
  } satisfies Record<string, Definition>;
}

/** Whether `a` is within `absolute + relative × |b|` of `b`. An infinity is close only to itself. */
export function isClose(a: number, b: number, relative: number, absolute: number): boolean {
  const gap = Math.abs(a - b);
  return a === b || (gap < Infinity && gap <= absolute + relative * Math.abs(b));
}

/** The name of a function that `elementwise` applies. Angles are in radians. */
export type ElementwiseName = keyof ReturnType<typeof defineAll>;

let definitions: Record<ElementwiseName, Definition> | undefined;

/** Every elementwise function, by name. */
export function functions(): Readonly<Record<ElementwiseName, Definition>> {
  return (definitions ??= defineAll());
}
