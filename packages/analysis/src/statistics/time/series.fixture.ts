import { toFloat64 } from "@grib/array";
import { Coordinate, Cube, formatCellMethods, parseCellMethods, timeAxis } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";

export const range = (count, step = 1, first = 0) =>
  Array.from({ length: count }, (_, i) => first + i * step);

/** A series at one point. Each time is in hours from 2020-01-01: an instant, or a pair of bounds. */
export function series(times, values, { methods = "", calendar = "standard", ...metadata } = {}) {
  const isIntervals = Array.isArray(times[0]);
  const time = new Coordinate({
    standardName: "time",
    units: "hours since 2020-01-01",
    calendar,
    points: isIntervals ? times.map(([, end]) => end) : times,
    bounds: isIntervals ? times.flat() : undefined,
  });
  return new Cube({
    varName: "v",
    data: Float64Array.from(times, (at, i) =>
      typeof values === "function" ? values(at, i) : values[i],
    ),
    dimensions: ["time"],
    coordinates: [time],
    cellMethods: parseCellMethods(methods),
    ...metadata,
  });
}

/** A statistic's values, spans, cell methods and warnings, in a form that is easy to compare. */
export async function outcome(statistic, cube, options = {}) {
  const warnings = [];
  const onWarning = ({ message, severity }) => severity !== "note" && warnings.push(message);
  const result = statistic(cube, { ...options, onWarning });
  const { bounds, points, calendar } = timeAxis(result);
  const date = (seconds) => formatDate(fromSeconds(seconds, calendar), { precision: "auto" });
  return {
    values: [...toFloat64(await result.read())],
    spans: [...points].map((_, i) => `${date(bounds[2 * i])}/${date(bounds[2 * i + 1])}`),
    methods: formatCellMethods(result.cellMethods),
    warnings,
  };
}
