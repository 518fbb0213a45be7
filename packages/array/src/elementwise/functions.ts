import type { Stored } from "../dtype";
import type { Loop } from "./loops";
import * as loops from "./loops";
import {
  floorDivide,
  isClose,
  modulo,
  moduloWhole,
  nearestEven,
  roundTo,
  roundWhole,
  shift,
} from "./numbers";

/** How one elementwise function is computed, and what it takes and gives. */
export interface Definition {
  readonly arity: number;
  /**
   * `float`: always floating-point. `number`: the operands' common type, with booleans counted as
   * integers. `bits`: the same for integers and booleans only. `choice`: the common type of the
   * operands that may be chosen, text included. `test`: boolean, of numbers. `order`: of text too.
   * `mask`: the first operand's own type.
   */
  readonly kind: "float" | "number" | "bits" | "choice" | "test" | "order" | "mask";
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
  const loop = loops.comparing(Number(test(0, 1)), Number(test(0, 0)), Number(test(1, 0)));
  return { kind: "order", arity: 2, loop, exact };
}

/** Through bigints, because JavaScript's own bit operators stop at 32 signed bits. */
function bits(arity: number, whole: Whole): Definition {
  const real: Real = (a, b) => Number(whole(BigInt(a), BigInt(b), 0n) ?? NaN);
  return define("bits", arity, real, whole);
}

/** Makes the first operand missing where a test holds, in one step, so that it is read once. */
function mask(
  arity: number,
  loop: Loop,
  drops: (a: Stored, b: Stored, c: number, d: number) => boolean,
): Definition {
  return {
    kind: "mask",
    arity,
    loop,
    exact: ([a, b = a, c, d]) =>
      a === null || b === null || drops(a, b, Number(c), Number(d)) ? null : a,
  };
}

/** Equality of any two stored values, or closeness where there is a tolerance. */
function alike(a: Stored, b: Stored, relative: number, absolute: number): boolean {
  if (relative === 0 && absolute === 0) return a <= b && a >= b;
  return typeof a === "string" ? a === b : isClose(Number(a), Number(b), relative, absolute);
}

/** As `alike`, but two missing values match, and the result is never missing. */
function matching(): Definition {
  return {
    kind: "order",
    arity: 4,
    loop: loops.matches,
    exact: ([a, b, c, d]) =>
      a === null || b === null ? a === b : alike(a, b, Number(c), Number(d)),
  };
}

function arithmetic(loop: Loop, whole: Whole): Definition {
  return { ...define("number", 2, () => NaN, whole), loop };
}

function defineAll() {
  return {
    add: arithmetic(loops.add, (a, b) => a + b),
    subtract: arithmetic(loops.subtract, (a, b) => a - b),
    multiply: arithmetic(loops.multiply, (a, b) => a * b),
    divide: { kind: "float", arity: 2, loop: loops.divide },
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

    sqrt: { kind: "float", arity: 1, loop: loops.sqrt },
    cbrt: float(Math.cbrt),
    hypot: { kind: "float", arity: 2, loop: loops.hypot },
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
    matches: matching(),
    isFinite: define("test", 1, Number.isFinite),
    isMissing: { kind: "order", arity: 1, loop: loops.isMissing, exact: ([a]) => a === null },

    and: define("test", 2, (a, b) => a !== 0 && b !== 0),
    or: define("test", 2, (a, b) => a !== 0 || b !== 0),
    xor: define("test", 2, (a, b) => (a !== 0) !== (b !== 0)),
    not: define("test", 1, (a) => a === 0),
    bitAnd: bits(2, (a, b) => a & b),
    bitOr: bits(2, (a, b) => a | b),
    bitXor: bits(2, (a, b) => a ^ b),
    shiftLeft: bits(2, (a, b) => a << shift(b)),
    shiftRight: bits(2, (a, b) => a >> shift(b)),

    maskClose: mask(4, loops.maskClose, alike),
    maskBelow: mask(2, loops.maskBelow, (a, b) => a < b),
    maskAbove: mask(2, loops.maskAbove, (a, b) => a > b),
    maskInvalid: mask(1, loops.maskInvalid, (a) => a === Infinity || a === -Infinity),
    where: {
      kind: "choice",
      arity: 3,
      loop: loops.where,
      exact: ([test, a, b]) => (test === null ? null : test ? a : b),
    },
    fill: { kind: "choice", arity: 2, loop: loops.fill, exact: ([a, b]) => a ?? b },
  } satisfies Record<string, Definition>;
}

/** The name of a function that `elementwise` applies. Angles are in radians. */
export type ElementwiseName = keyof ReturnType<typeof defineAll>;

let definitions: Record<ElementwiseName, Definition> | undefined;

/** Every elementwise function, by name. */
export function functions(): Readonly<Record<ElementwiseName, Definition>> {
  return (definitions ??= defineAll());
}
