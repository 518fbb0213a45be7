import { GribError } from "@grib/errors";
import {
  areConvertible,
  differenceUnits,
  divideUnits,
  EPOCH_SECONDS,
  multiplyUnits,
  parseUnit,
  powerUnits,
  sameUnits,
} from "@grib/units";
import { checkCall, elementwise } from "../elementwise/apply";
import type { ElementwiseName } from "../elementwise/functions";
import { isScalar, type Operand } from "../elementwise/operands";
import { checkCalendars, linearConversion, type Measured, valuesIn } from "./measured";

/** An operand with units, or a bare one. */
export type Term = Measured | Operand;

/** The operands as the function must get them, and the units of its result. */
interface Prepared extends Omit<Measured, "array"> {
  readonly operands: readonly Operand[];
}

type Rule = (terms: readonly Term[], name: ElementwiseName) => Prepared;

function hasUnits(term: Term): term is Measured {
  return typeof term === "object" && term !== null && "units" in term;
}

function bare(term: Term): Operand {
  return hasUnits(term) ? term.array : term;
}

function inUnits(term: Term, units: string): Operand {
  return hasUnits(term) ? valuesIn(term, units) : term;
}

/** Whether zero is a convention, as for degC, and not the absence of the quantity. */
function hasOffset(units: string): boolean {
  const unit = parseUnit(units);
  return unit.kind === "physical" && unit.offset !== 0;
}

/** Products and powers of temperatures hold only on a scale that starts at absolute zero. */
function absolute(term: Term): { values: Operand; units: string } {
  if (!hasUnits(term)) return { values: term, units: "1" };
  const units = hasOffset(term.units) ? differenceUnits(term.units) : term.units;
  return { values: valuesIn(term, units), units };
}

/** Converts all to the units of the first that has some. Bare operands are taken to be in those. */
const alike: Rule = (terms) => {
  const measured = terms.filter(hasUnits);
  const { units = "1", calendar } = measured.at(0) ?? {};
  for (const other of measured) checkCalendars(measured[0], other);
  return { operands: terms.map((term) => inUnits(term, units)), units, calendar };
};

const alikeGiving =
  (units: string): Rule =>
  (terms, name) => ({ operands: alike(terms, name).operands, units });

const pure =
  (from: string, units: string): Rule =>
  (terms, name) => {
    const odd = terms.filter(hasUnits).find((term) => !areConvertible(term.units, from));
    if (!odd) return { operands: terms.map((term) => inUnits(term, from)), units };
    const wanted = from === "1" ? "a pure number" : "an angle";
    throw new GribError("mismatch", `${name} needs ${wanted}, not "${odd.units}"`);
  };

const unitless: Rule = (terms) => ({ operands: terms.map(bare), units: "1" });

/** A time on a scale of fixed steps, which calendar months are not. */
function steady(term: Measured): Measured {
  if (!term.calendar || linearConversion(term, EPOCH_SECONDS)) return term;
  return { ...term, array: valuesIn(term, EPOCH_SECONDS), units: EPOCH_SECONDS };
}

const sum: Rule = (terms, name) => {
  const [first, second] = terms;
  if (!hasUnits(first) || !hasUnits(second)) return alike(terms, name);
  const [a, b] = [steady(first), steady(second)];
  const shifted = (term: Measured): boolean => term.calendar !== undefined || hasOffset(term.units);
  if (name === "subtract" && !(a.calendar && !b.calendar)) {
    const units = differenceUnits(a.units);
    // The offsets cancel in the subtraction, so both stay on the first one's scale.
    return { operands: alike([a, b], name).operands, units };
  }
  if (a.calendar && b.calendar) throw new GribError("mismatch", "two times cannot be added");
  if (
    shifted(a) &&
    shifted(b) &&
    areConvertible(a.units, b.units) &&
    !sameUnits(a.units, b.units)
  ) {
    const reason = `"${a.units}" and "${b.units}" start from different zeros; convert one before adding`;
    throw new GribError("ambiguous", reason);
  }
  // A point on a scale moves by a difference, and stays on its scale.
  const [point, step] = shifted(b) && !shifted(a) ? [b, a] : [a, b];
  const stepUnits = point.calendar ? differenceUnits(point.units) : point.units;
  const operands = [point.array, valuesIn(step, stepUnits, true)];
  return { operands, units: point.units, calendar: point.calendar };
};

const product: Rule = ([a, b], name) => {
  const isPure = (term: Term): boolean => !hasUnits(term) || term.units === "1";
  const scaled = isPure(b) ? a : name === "multiply" && isPure(a) ? b : null;
  if (hasUnits(scaled) && !scaled.calendar)
    return { operands: [bare(a), bare(b)], units: scaled.units };
  const [x, y] = [absolute(a), absolute(b)];
  const derive = name === "multiply" ? multiplyUnits : divideUnits;
  return { operands: [x.values, y.values], units: derive(x.units, y.units) };
};

const raised =
  (exponent: number): Rule =>
  ([base]) => {
    const { values, units } = absolute(base);
    return { operands: [values], units: powerUnits(units, exponent) };
  };

const power: Rule = ([base, exponent], name) => {
  if (hasUnits(exponent) || !isScalar(exponent)) return pure("1", "1")([base, exponent], name);
  const { operands, units } = raised(Number(exponent))([base], name);
  return { operands: [...operands, exponent], units };
};

const choice: Rule = ([condition, ...options], name) => {
  const chosen = alike(options, name);
  return { ...chosen, operands: [bare(condition), ...chosen.operands] };
};

function ruleFor(name: ElementwiseName): Rule {
  switch (name) {
    case "add":
    case "subtract":
      return sum;
    case "multiply":
    case "divide":
      return product;
    case "power":
      return power;
    case "square":
      return raised(2);
    case "sqrt":
      return raised(1 / 2);
    case "cbrt":
      return raised(1 / 3);
    case "where":
      return choice;
    case "atan2":
      return alikeGiving("radian");
    case "sin":
    case "cos":
    case "tan":
      return pure("radian", "1");
    case "asin":
    case "acos":
    case "atan":
      return pure("1", "radian");
    default:
      return ruleForFamily(name);
  }
}

function ruleForFamily(name: ElementwiseName): Rule {
  if (/^(exp|log|a?(sin|cos|tan)h)/.test(name)) return pure("1", "1");
  if (/^(equal|notEqual|less|greater|isClose|matches|floorDivide)/.test(name))
    return alikeGiving("1");
  if (/^(and|or|xor|not|sign|isFinite|isMissing)$/.test(name)) return unitless;
  return alike;
}

/** Applies an elementwise function, converting the operands' units and deriving the result's. */
export function applyWithUnits(name: ElementwiseName, terms: readonly Term[]): Measured {
  checkCall(name, terms.length);
  const { operands, units, calendar } = ruleFor(name)(terms, name);
  return { array: elementwise(name, ...operands), units, calendar };
}
