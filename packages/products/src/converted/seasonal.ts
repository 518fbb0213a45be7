import { dense } from "@grib/array";
import { Coordinate, decodeTimes, renameDimensions } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { EPOCH_SECONDS } from "@grib/units";
import { DAY, monthAround, withSpans } from "../times";

/**
 * Gives the Store's seasonal monthly statistics a time. Their files have only the start of each
 * forecast and `forecastMonth`, which is 1 for the month of the start. Other cubes stay as they are.
 */
export function withForecastMonths(cube: Cube): Cube {
  const lead = cube.findCoordinate({ varName: "forecastMonth" });
  const dated = cube.coordinates.filter(({ calendar, isLazy }) => calendar && !isLazy);
  // The members of a lagged ensemble start on different days, and share one `indexing_time`.
  const start = dated.find(({ varName }) => varName === "indexing_time") ?? dated.at(0);
  if (!lead || !start || dated.some(({ varName }) => varName === "valid_time")) return cube;
  // One forecast, or one month of each, is a plain series.
  const lone = [start, lead].find(({ size, dimensions }) => size === 1 && dimensions.length > 0);
  const isSquare = start.dimensions.length > 0 && lead.dimensions.length > 0;
  if (lone && isSquare) return withForecastMonths(cube.isel({ [lone.dimensions[0]]: 0 }));

  const { points, calendar } = decodeTimes(start);
  const spans = [...points].flatMap((at) =>
    Array.from(lead.values, (month) => monthAround(at, calendar, month - 1)),
  );
  const dimensions = [...start.dimensions, ...lead.dimensions];
  const middles = Float64Array.from(spans, ([from, to]) => (from + to) / 2);
  const time = new Coordinate({
    standardName: "time",
    units: EPOCH_SECONDS,
    calendar,
    dimensions,
    points: dense(middles, [...start.shape, ...lead.shape]),
  });
  const reference = start.with({ standardName: "forecast_reference_time" });
  const timed = cube.withoutCoordinate(start.name).withCoordinate(reference).withCoordinate(time);
  return dimensions.length === 1 ? renameDimensions(timed, { [dimensions[0]]: "time" }) : timed;
}

/** Gives a seasonal forecast's statistics their months. cfgrib dates each at its month's end. */
export function withVerifyingMonths(cube: Cube, time: TimeAxis): Cube {
  const back = cube.findCoordinate("forecast_period") ? DAY : 0;
  const spans = Array.from(time.points, (at) => monthAround(at - back, time.calendar));
  return withSpans(cube, time, spans, { centred: true });
}
