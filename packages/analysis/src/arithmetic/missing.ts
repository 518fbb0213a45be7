import { cast, elementwise, filled, maskWhere, toFloat64 } from "@grib/array";
import type { DenseArray, LazyArray } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { Quantity } from "@grib/array/quantity";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { convertUnits, squeezeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { areConvertible } from "@grib/units";
import { shortName } from "../shared/short-name";
import { senseOf } from "../shared/temperature-sense";
import { alignCubes } from "./align";
import { isCube, requireGridPoints } from "./calculate";
import type { CubeOperand } from "./calculate";

/** Options of `maskBy`. */
export interface MaskByOptions extends WarningOptions {
  /** Keeps the values where the mask is 0 instead. */
  readonly invert?: boolean;
}

/** A cube with new values, made from its own and from those of another field at the same places. */
function withField(
  cube: Cube,
  field: Cube,
  combine: (own: LazyArray, other: LazyArray) => LazyArray,
  options: WarningOptions,
): Cube {
  // A land-sea mask has a date and a level of its own, which say nothing of the result.
  const squeezed = squeezeCube(field);
  const coordinates = squeezed.coordinates.filter(({ dimensions }) => dimensions.length > 0);
  const bare = squeezed.with({ coordinates, formulas: [] });
  const { domain, arrays } = alignCubes([cube, bare], options);
  const { dimensions, cellMeasures, formulas } = domain;
  const isSame = [dimensions, domain.shape].join() === [cube.dimensions, cube.shape].join();
  const data = combine(arrays[0], arrays[1]);
  const axes = { dimensions, coordinates: domain.coordinates, cellMeasures, formulas };
  return cube.with({ data, ...axes, ...(!isSame && { ancillaryVariables: [] }) });
}

/**
 * Keeps the values where a mask is not 0, and makes the others missing, as are those where the mask
 * is missing. The result is still the same parameter. The mask may lack axes, such as time.
 *
 * @example maskBy(t2m, calculate("greater", landFraction, 0.5))
 */
export function maskBy(cube: Cube, mask: Cube, options: MaskByOptions = {}): Cube {
  [cube, mask].forEach(requireGridPoints);
  const test = options.invert ? "notEqual" : "equal";
  const hide = (own: LazyArray, other: LazyArray) => maskWhere(own, elementwise(test, other, 0));
  return withField(cube, mask, hide, options);
}

/**
 * Replaces missing values with a number in the cube's units, a quantity, or the values of another
 * field. The result is still the same parameter.
 */
export function fillMissing(cube: Cube, value: CubeOperand, options: WarningOptions = {}): Cube {
  requireGridPoints(cube);
  const open = cube.with({ attributes: withoutRanges(cube.attributes) });
  if (isCube(value)) {
    const other = value.units === cube.units ? value : convertUnits(value, cube.units);
    return withField(open, other, filled, options);
  }
  const number = value instanceof Quantity ? inUnitsOf(cube, value) : value;
  if (!Number.isFinite(number)) {
    throw new GribError("invalid-argument", `${shortName(cube)} cannot be filled with ${number}`);
  }
  const fits = isFloat(cube.dtype) || number === 0 || number === 1;
  return open.with({ data: filled(fits ? cube.data : cast(cube.data, "float64"), number) });
}

/** A quantity as a number in a cube's units. Among anomalies, 0 degC is 0 K. */
function inUnitsOf(cube: Cube, value: Quantity): number {
  const difference = areConvertible(cube.units, "K") && senseOf(cube) === "difference";
  return toFloat64(value.to(cube.units, { difference }).array as DenseArray)[0];
}
