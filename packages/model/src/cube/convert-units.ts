import { dense, isLazy, linear, toFloat64 } from "@grib/array";
import type { AnyArray } from "@grib/array";
import {
  calendarFromAttributes,
  canonicalUnits,
  conversion,
  converter,
  isReferenceTime,
} from "@grib/units";
import { acrossBridge, bridgeOf } from "../amounts/bridge";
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
  /** Whether the values are of water, of which 1 kg m-2 is 1 mm. Default: as the cube's names say. */
  readonly water?: boolean;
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

function convertCube(cube: Cube, asked: string, options: ConvertOptions): Cube {
  // UDUNITS has no word for a decade, a century or a kilowatt hour.
  const units = /decade|centur|Wh\b/i.test(asked) ? canonicalUnits(asked) : asked;
  const bridge = bridgeOf(cube, units, options.water);
  if (bridge) return acrossBridge(cube, units, bridge);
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
 * reference time this way. Water goes between mass and depth, and amounts become mean rates, or
 * rates amounts, where the cube says what time they cover. To relabel without converting, use `with({ units })`.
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
