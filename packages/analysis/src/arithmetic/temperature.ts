import type { ElementwiseName } from "@grib/array";
import { Quantity } from "@grib/array/quantity";
import { GribError } from "@grib/errors";
import type { Attributes, Cube } from "@grib/model";
import { areConvertible, differenceUnits, sameUnits } from "@grib/units";
import { mark, senseOf } from "../shared/temperature-sense";
import type { Sense } from "../shared/temperature-sense";

/** An operand's values, and the cube that they are from unless they are a constant. */
export interface Term {
  readonly value: Quantity | number;
  readonly cube?: Cube;
}

const isTemperature = (value: Quantity | number): value is Quantity =>
  typeof value !== "number" && areConvertible(value.units, "K");
const hasOffset = ({ units }: Quantity): boolean => differenceUnits(units) !== units;

const asStep = (value: Quantity): Quantity =>
  value.to(differenceUnits(value.units), { difference: true });

function throwAmbiguous(reason: string): never {
  throw new GribError("ambiguous", reason);
}

/** Two temperatures, of which each may be a point on its scale or a step along it. */
function sum(
  name: "add" | "subtract",
  [a, b]: readonly Quantity[],
  senses: readonly (Sense | undefined)[],
) {
  const isMixed = (hasOffset(a) || hasOffset(b)) && !sameUnits(a.units, b.units);
  const isStep = [a, b].map((value, i) => {
    const sense = senses[i];
    if (sense === "unknown" && isMixed && !hasOffset(value)) {
      throwAmbiguous(
        `a value in ${value.units} may be a temperature or a difference: convert the other to K first`,
      );
    }
    if (sense !== undefined) return sense === "difference";
    if (name === "add" || senses[1 - i] === "difference") return true;
    if (isMixed && !hasOffset(value) && i === 1) {
      throwAmbiguous(
        `${String(value)} may be a temperature or a step: give a temperature in ${a.units}, or add a negative step`,
      );
    }
    return !hasOffset(value) && i === 1;
  });
  if (!isStep[0] && !isStep[1]) {
    const value = a.apply(name, b.to(a.units));
    const sense = name === "subtract" ? "difference" : "on_scale";
    return { value, sense: senses.includes("unknown") ? "unknown" : sense } as const;
  }
  const [x, y] = [a, b].map((value, i) => (isStep[i] ? asStep(value) : value));
  const value = isStep[1] && name === "subtract" ? x.add(y.apply("negate")) : x.apply(name, y);
  const isUnknown = senses.includes("unknown");
  return {
    value,
    sense: isUnknown ? "unknown" : isStep[0] && isStep[1] ? "difference" : "on_scale",
  } as const;
}

/** Applies a function with units, telling temperatures from differences of temperature. */
export function applyToTerms(
  name: ElementwiseName,
  terms: readonly Term[],
): { value: Quantity; attributes: Attributes } {
  const values = terms.map(({ value }) => value);
  const senses = terms.map(({ value, cube }) =>
    cube && isTemperature(value) ? senseOf(cube) : undefined,
  );
  if (
    (name === "add" || name === "subtract") &&
    values.length === 2 &&
    values.every(isTemperature)
  ) {
    const { value, sense } = sum(name, values, senses);
    return { value, attributes: mark(value.units, sense) };
  }
  const stated = senses.filter((sense) => sense !== undefined);
  const areSteps = stated.length > 0 && stated.every((sense) => sense === "difference");
  const operands = values.map((value, i) =>
    isTemperature(value) && (areSteps || senses[i] === "difference") ? asStep(value) : value,
  );
  if (name === "multiply" || name === "divide") {
    const shifted = operands.findIndex((value) => isTemperature(value) && hasOffset(value));
    const factor = terms[1 - shifted]?.cube;
    if (factor && factor.dtype !== "bool" && factor.units === "1") {
      throwAmbiguous(
        "scaling a temperature depends on its zero: convert it to K first, or mask it with where",
      );
    }
  }
  const value = Quantity.apply(name, ...operands);
  const isKnown = stated.length > 0 ? !stated.includes("unknown") : values.some(isTemperature);
  const sense = areSteps ? "difference" : isKnown ? "on_scale" : "unknown";
  return { value, attributes: mark(value.units, sense) };
}
