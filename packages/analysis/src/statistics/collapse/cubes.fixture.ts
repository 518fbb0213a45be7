import { dense, toFloat64 } from "@grib/array";
import { Coordinate, Cube, formatCellMethods, gridDomain, timeAxis } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";

export const valuesOf = async (cube, options) => [...toFloat64(await cube.read(options))];
export const methodsOf = (cube) => formatCellMethods(cube.cellMethods);

/** Each time's bounds, as `start/end`. */
export function spansOf(cube) {
  const { bounds, points, calendar } = timeAxis(cube);
  const date = (seconds) => formatDate(fromSeconds(seconds, calendar), { precision: "auto" });
  return [...points].map((_, i) => `${date(bounds[2 * i])}/${date(bounds[2 * i + 1])}`);
}

/** The bounds, in hours from 2020, of so many months from the month `first`, which is 0 for January. */
export function months(count, first = 0) {
  const hours = (month) => (Date.UTC(2020, month) - Date.UTC(2020, 0)) / 3.6e6;
  return Array.from({ length: count }, (_, i) => [hours(first + i), hours(first + i + 1)]);
}

/** A temperature on latitudes 60, 0 and -60 and four longitudes, every six hours. */
export function field(steps, valueAt, changes = {}) {
  const domain = gridDomain({
    kind: "rectilinear",
    crs: { kind: "latitude_longitude" },
    x: Float64Array.of(0, 90, 180, 270),
    y: Float64Array.of(60, 0, -60),
  });
  const points = Array.from({ length: steps }, (_, i) => 6 * i);
  const time = new Coordinate({ standardName: "time", units: "hours since 2020-01-01", points });
  const data = new Float64Array(steps * 12).map((_, i) =>
    valueAt(Math.floor(i / 12), (i % 12) >> 2, i % 4),
  );
  return new Cube({
    standardName: "air_temperature",
    varName: "2t",
    units: "K",
    codes: { GRIB_paramId: 167 },
    data: dense(data, [steps, 3, 4]),
    dimensions: ["time", ...domain.dimensions],
    coordinates: [time, ...domain.coordinates],
    ...changes,
  });
}

/** Running totals of forecasts that start at these hours, every 12 hours up to 48. */
export function forecasts(starts, valueAt) {
  const steps = [12, 24, 36, 48];
  const dimensions = ["forecast_reference_time", "forecast_period"];
  const units = "hours since 2020-01-01";
  return new Cube({
    varName: "tp",
    units: "m",
    dimensions,
    data: dense(starts.map((_, run) => steps.map((step) => valueAt(run, step)))),
    cellMethods: [{ method: "sum", coordinates: ["time"] }],
    coordinates: [
      new Coordinate({ standardName: dimensions[0], units, points: starts }),
      new Coordinate({
        standardName: dimensions[1],
        units: "hours",
        points: steps,
        bounds: steps.flatMap((step) => [0, step]),
      }),
      new Coordinate({
        standardName: "time",
        units,
        dimensions,
        points: dense(starts.map((start) => steps.map((step) => start + step))),
        bounds: starts.flatMap((start) => steps.flatMap((step) => [start, start + step])),
      }),
    ],
  });
}
