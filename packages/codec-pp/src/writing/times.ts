import { decodeTimes, timeCoordinate } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { fromSeconds, timeScale } from "@grib/units";
import type { Calendar } from "@grib/units";
import type { PpHeader } from "../framing/header";
import { unrepresentable } from "./view";
import type { CubeView, CoordinateReader, WordsOf } from "./view";

const HOUR = 3600;
/** IC, the last digit of LBTIM. */
const CALENDAR_CODES: Readonly<Partial<Record<Calendar, number>>> = {
  standard: 1,
  proleptic_gregorian: 1,
  "360_day": 2,
  noleap: 4,
};

function calendarCode(calendar: Calendar): number {
  const code = CALENDAR_CODES[calendar];
  if (code !== undefined) return code;
  throw unrepresentable(
    `PP has no ${calendar} calendar, only the Gregorian, 360-day and 365-day ones`,
  );
}

function dateWords(calendar: Calendar, first: number, second?: number): Partial<PpHeader> {
  const a = fromSeconds(first, calendar);
  if (calendar === "standard" && a.year < 1583) {
    throw unrepresentable(
      "it has dates of the standard calendar before 1583, and PP's is Gregorian throughout",
    );
  }
  const words = {
    lbyr: a.year,
    lbmon: a.month,
    lbdat: a.day,
    lbhr: a.hour,
    lbmin: a.minute,
    lbsec: a.second,
  };
  if (second === undefined) return words;
  const b = fromSeconds(second, calendar);
  return {
    ...words,
    lbyrd: b.year,
    lbmond: b.month,
    lbdatd: b.day,
    lbhrd: b.hour,
    lbmind: b.minute,
    lbsecd: b.second,
  };
}

/** From a coordinate's values to whole seconds since 1970. */
function clockOf({
  coordinate: { units, calendar = "standard" },
}: CoordinateReader): (value: number) => number {
  const scale = timeScale(units, calendar);
  return (value) => Math.round(scale.toSeconds(value));
}

/** A month of no year, as in an ancillary file, or else no time at all. */
function timeless(view: CubeView): WordsOf {
  const month = view.takeWhole("month_number");
  if (!month) return () => ({});
  if (month.coordinate.values.some((value) => value > 12))
    throw unrepresentable("its month_number is past 12");
  const period = view.take("forecast_period", "hours");
  view.settle(view.cube.findCoordinate("month"));
  return (field) => ({
    lbtim: 21,
    lbmon: month.point(field),
    lbmond: month.point(field),
    lbft: period?.point(field),
  });
}

/** The period of a time series, whose times are along one of its own axes. */
function seriesWords(time: Coordinate, hours: number): WordsOf {
  const { points, bounds = points, calendar } = decodeTimes(time);
  const [first, last] = [bounds[0], bounds[bounds.length - 1]]
    .map(Math.round)
    .sort((a, b) => a - b);
  const words = {
    ...dateWords(calendar, first, last),
    lbtim: 100 * hours + 20 + calendarCode(calendar),
  };
  return () => words;
}

/** The start of each field's run, from whichever of the two forecast coordinates gives it. */
function takeRuns(view: CubeView, time: CoordinateReader): ((field: number) => number) | undefined {
  const isSingle = ({ standardName, name, bounds, calendar }: Coordinate) =>
    (standardName ?? name) === "forecast_reference_time" && !bounds && calendar !== undefined;
  const run = view.take(isSingle);
  const period = view.take("forecast_period", "s");
  if (run) {
    const clock = clockOf(run);
    return (field) => clock(run.point(field));
  }
  const clock = clockOf(time);
  return period && ((field) => clock(time.point(field)) - Math.round(period.point(field)));
}

/** Takes a cube's times. `hours` is the spacing of a statistic's samples, or 0. */
export function takeTimes(view: CubeView, hours: number): WordsOf {
  const coordinate = timeCoordinate(view.cube);
  if (!coordinate) return timeless(view);
  const time = view.take((each) => each === coordinate);
  if (!time && coordinate.dimensions.length === 1 && coordinate.calendar === "360_day")
    return seriesWords(coordinate, hours);
  if (!time) throw unrepresentable(`its ${coordinate.name} varies within a field`);
  const { calendar = "standard", climatological } = coordinate;
  const code = calendarCode(calendar);
  const clock = clockOf(time);
  const runs = takeRuns(view, time);
  if (climatological) view.settle(view.cube.findCoordinate("season"));
  return (field) => {
    const point = clock(time.point(field));
    const run = runs?.(field);
    const bounds = time
      .bounds(field)
      ?.map(clock)
      .sort((a, b) => a - b);
    if (!bounds) {
      const lbft = run === undefined ? 0 : Math.trunc((point - run) / HOUR);
      return {
        ...dateWords(calendar, point, run),
        lbtim: (run === undefined ? 0 : 10) + code,
        lbft,
      };
    }
    const [start, end] = bounds;
    const step = (end - (run ?? start)) / HOUR;
    if (run !== undefined && !Number.isInteger(step))
      view.warn("the minutes of its forecast period");
    if (Math.abs(point - (climatological ? end : (start + end) / 2)) > 1) {
      view.warn(
        `where its times lie within their bounds (PP implies the ${climatological ? "end" : "middle"})`,
      );
    }
    const lbtim = 100 * hours + (climatological ? 30 : 20) + code;
    return { ...dateWords(calendar, start, end), lbtim, lbft: Math.round(step) };
  };
}
