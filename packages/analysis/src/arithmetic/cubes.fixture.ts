import { rechunk, toFloat64 } from "@grib/array";
import { Coordinate, Cube } from "@grib/model";

const UNITS = {
  latitude: "degrees_north",
  longitude: "degrees_east",
  time: "hours since 2020-01-01",
  air_pressure: "hPa",
  height: "m",
};

/** A coordinate with its usual units: an axis for a list, else a scalar. */
export const axis = (standardName, points, more = {}) =>
  new Coordinate({ standardName, units: UNITS[standardName] ?? "1", points, ...more });

/** A cube in K on the axes that its coordinates span. */
export function cubeOf(values, coordinates = [], more = {}) {
  const dimensions = [...new Set(coordinates.flatMap((each) => each.dimensions))];
  const shape = dimensions.map((name) => {
    const spanning = coordinates.find((each) => each.dimensions.includes(name));
    return spanning.shape[spanning.dimensions.indexOf(name)];
  });
  return new Cube({
    data: Float64Array.from(values),
    shape,
    dimensions,
    coordinates,
    units: "K",
    ...more,
  });
}

/** A cube's values, flat, to nine digits. */
export const valuesOf = async (cube, options) =>
  Array.from(toFloat64(await cube.read(options)), (value) => Number(value.toFixed(9)) + 0);

/** The same cube in other chunks. */
export const chunked = (cube, chunks) => cube.with({ data: rechunk(cube.data, chunks) });
