import { dense, isLazy, linear, toFloat64 } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { calendarFromAttributes, conversion, converter, isReferenceTime } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import type { Cube } from "./cube";
import { withoutRanges } from "./rebuild";

/** What `convertUnits` cannot tell from the units alone. */
export interface ConvertOptions {
  /**
   * Whether the values are differences, of which 1 K is 1 degC. Default: as the cube's
   * `units_metadata`, cell methods or standard name say.
   */
  readonly difference?: boolean;
}

function holdsDifferences({ attributes, cellMethods, standardName = "" }: Cube): boolean {
  return (
    /temperature:\s*difference/.test(String(attributes.units_metadata)) ||
    /_anomaly$|^(difference|change)_|_(difference|depression)$| standard_error$/.test(
      standardName,
    ) ||
    cellMethods.some(({ method }) => /^(standard_deviation|range|variance)$/.test(method))
  );
}

function convertCube(cube: Cube, units: string, options: ConvertOptions): Cube {
  const difference = options.difference ?? holdsDifferences(cube);
  const calendar = isReferenceTime(cube.units)
    ? calendarFromAttributes(cube.attributes)
    : undefined;
  const { scale, offset } = conversion(cube.units, units, { difference, calendar });
  if (scale === 1 && offset === 0) return cube.with({ units });
  const { origin } = cube;
  const packingError = origin?.packingError && origin.packingError * Math.abs(scale);
  return cube.with({
    units,
    data: linear(cube.data, scale, offset, calendar && "float64"),
    attributes: withoutRanges(cube.attributes),
    origin: origin && { ...origin, packingError },
  });
}

function convertCoordinate(coordinate: Coordinate, units: string): Coordinate {
  const { calendar, points, bounds, period, attributes } = coordinate;
  const convert = (array: AnyArray): AnyArray => {
    if (calendar && !isLazy(array)) {
      const each = converter(coordinate.units, units, { calendar });
      return dense(
        toFloat64(array).map((value) => each(value)),
        array.shape,
      );
    }
    const { scale, offset } = conversion(coordinate.units, units, { calendar });
    if (scale === 1 && offset === 0) return array;
    return linear(array, scale, offset, calendar ? "float64" : undefined);
  };
  return coordinate.with({
    units,
    points: convert(points),
    bounds: bounds && convert(bounds),
    period: period && period * Math.abs(conversion(coordinate.units, units, { calendar }).scale),
    attributes: withoutRanges(attributes),
  });
}

/**
 * The same quantities in other units, computed when read. A time coordinate takes another
 * reference time this way. To relabel without converting, use `with({ units })`.
 */
export function convertUnits(cube: Cube, units: string, options?: ConvertOptions): Cube;
export function convertUnits(coordinate: Coordinate, units: string): Coordinate;
export function convertUnits(
  source: Cube | Coordinate,
  units: string,
  options: ConvertOptions = {},
): Cube | Coordinate {
  if (source.units === units) return source;
  return "points" in source
    ? convertCoordinate(source, units)
    : convertCube(source, units, options);
}
