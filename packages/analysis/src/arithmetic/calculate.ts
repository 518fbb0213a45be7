import { cast, mapElements, maskInvalid, size } from "@grib/array";
import type { AnyArray, ElementwiseName } from "@grib/array";
import { Quantity } from "@grib/array/quantity";
import { GribError, isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Cube, Metadata } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { areConvertible } from "@grib/units";
import { shortName } from "../shared/short-name";
import { alignCubes } from "./align";
import { atTrueLevel, derivedCube } from "./derived";
import { haveSameMethods, methodsAfter } from "./methods";
import { applyToTerms } from "./temperature";
import type { Term } from "./temperature";

/** A cube, a bare number (NaN is a missing value), or one number with units. */
export type CubeOperand = Cube | number | Quantity;

/** Functions that have poles, where the result is missing. */
const WITH_POLES = /^(divide|floorDivide|power|log.*|atanh)$/;
/** Functions whose results outgrow a short integer. */
const GROWING = /^(add|subtract|multiply|power|square|negate)$/;
/** Functions that pick or trim values, and so leave a quantity what it was. */
const PICKING = /^(where|fill|minimum|maximum|round|roundTo|floor|ceil|trunc|mask.*)$/;

/** Whether an operand is a cube. */
export function isCube(operand: unknown): operand is Cube {
  return typeof operand === "object" && operand !== null && "coordinates" in operand;
}

function constant(operand: number | Quantity): Term {
  if (typeof operand === "number") return { value: operand };
  if (typeof operand?.units === "string" && size(operand.shape) === 1) return { value: operand };
  const reason =
    "an operand must be a cube, a number or a Quantity of one value; put arrays in cubes";
  throw new GribError("invalid-argument", reason);
}

function termOf(cube: Cube, array: AnyArray, name: ElementwiseName): Term {
  const isShort = GROWING.test(name) && /int(8|16|32)/.test(cube.dtype);
  const calendar = cube.attributes.calendar as Quantity["calendar"];
  return {
    cube,
    value: new Quantity(isShort ? cast(array, "float64") : array, cube.units, calendar),
  };
}

/** Applies a function to terms, and makes a ratio of like things, such as hPa ÷ Pa, a pure number. */
export function compute(
  name: ElementwiseName,
  terms: readonly Term[],
): ReturnType<typeof applyToTerms> {
  const { value, attributes } = applyToTerms(name, terms);
  const isPure = (each: Quantity | number) =>
    typeof each === "number" || areConvertible(each.units, "1");
  const cancels =
    /^(multiply|divide)$/.test(name) && isPure(value) && !terms.some((term) => isPure(term.value));
  const plain = cancels ? value.to("1") : value;
  return { value: WITH_POLES.test(name) ? plain.map(maskInvalid) : plain, attributes };
}

/** The cube whose quantity a function's result still is, if any. */
function sameQuantity(name: ElementwiseName, operands: readonly CubeOperand[]): Cube | undefined {
  const [first, ...others] = operands.slice(name === "where" ? 1 : 0).filter(isCube);
  if (!PICKING.test(name) || !first) return undefined;
  const isSame = (cube: Cube): boolean =>
    cube.name === first.name && cube.varName === first.varName && haveSameMethods([first, cube]);
  return others.every(isSame) && (others.length === 0 || /^(where|fill)$/.test(name))
    ? first
    : undefined;
}

/** `calculate`, which also tells of coordinates that the result loses. */
export function applyFunction(
  name: ElementwiseName,
  given: readonly CubeOperand[],
  onWarning?: WarningOptions["onWarning"],
): Cube {
  const operands = given.map((each) => (isCube(each) ? atTrueLevel(each) : each));
  const cubes = operands.filter(isCube);
  if (cubes.length === 0) throw new GribError("invalid-argument", `${name} needs a cube`);
  const { domain, arrays } = alignCubes(cubes, { onWarning });
  const terms = operands.map((each) =>
    isCube(each) ? termOf(each, arrays[cubes.indexOf(each)], name) : constant(each),
  );
  checkGridPoints(name, cubes, operands);
  const { value, attributes } = explained(name, cubes, () => compute(name, terms));
  const changes = { data: value.array, units: value.units };
  const source = sameQuantity(name, operands);
  if (!source) {
    const dated = { ...attributes, ...(value.calendar && { calendar: value.calendar }) };
    return derivedCube(domain, cubes, {
      ...changes,
      attributes: dated,
      cellMethods: methodsAfter(name, terms),
    });
  }
  const { standardName, longName, varName, codes, cellMethods, flags, origin } = source;
  const identity = { standardName, longName, varName, codes, cellMethods, flags, origin };
  const ancillaryVariables = cubes.length === 1 ? source.ancillaryVariables : [];
  const kept = { ...withoutRanges(source.attributes), ...attributes };
  const rescaled = value.units !== source.units && { origin: { files: origin?.files } };
  return domain.with({
    ...identity,
    ...changes,
    ...rescaled,
    attributes: kept,
    ancillaryVariables,
  });
}

/** Only sums and multiples of spherical harmonics are those of the fields that they stand for. */
function checkGridPoints(
  name: ElementwiseName,
  cubes: readonly Cube[],
  operands: readonly CubeOperand[],
) {
  const spectral = cubes.filter(isSpectral);
  if (spectral.length === 0 || name === "negate") return;
  if (/^(add|subtract)$/.test(name) && spectral.length === 2) return;
  if (
    spectral.length === 1 &&
    (name === "multiply" || (name === "divide" && operands[0] === spectral[0]))
  )
    return;
  requireGridPoints(spectral[0]);
}

const isSpectral = (cube: Cube): boolean =>
  cube.coordinates.some(({ grid }) => grid?.kind === "spectral");

/** Throws for a cube of spherical harmonic coefficients. */
export function requireGridPoints(cube: Cube): void {
  if (!isSpectral(cube)) return;
  const reason = `${shortName(cube)} holds spherical harmonics, not values at points: regrid it first`;
  throw new GribError("mismatch", reason);
}

function explained<Result>(name: string, cubes: readonly Cube[], work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!isGribError(cause)) throw cause;
    const names = cubes.map(shortName).filter((label) => label !== "unknown");
    const of = names.length === cubes.length ? ` of ${names.join(" and ")}` : "";
    throw new GribError(cause.code, `${name}${of}: ${cause.reason}`, { cause });
  }
}

/**
 * Applies any function of `elementwise` to cubes, lazily. Cubes are matched by their coordinates,
 * and units are converted and derived. A bare number is a pure factor in a product, and elsewhere
 * is taken to be in the units of the cube.
 *
 * @example calculate("greater", temperature, new Quantity(30, "degC"))
 */
export function calculate(name: ElementwiseName, ...operands: readonly CubeOperand[]): Cube {
  return applyFunction(name, operands);
}

/**
 * Calls a function for each point of one or more cubes, matched by their coordinates. Where any is
 * missing, so is the result. Values come in each cube's own units; `metadata` describes the result.
 */
export function mapCubes(
  cubes: Cube | readonly Cube[],
  compute: (...values: number[]) => number,
  metadata: Metadata = {},
): Cube {
  const sources = [cubes].flat();
  if (sources.length === 0) throw new GribError("invalid-argument", "there is no cube to map");
  const { domain, arrays } = alignCubes(sources);
  return derivedCube(domain, sources, {
    units: "unknown",
    ...metadata,
    data: mapElements(arrays, compute),
  });
}
