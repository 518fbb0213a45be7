import { option } from "@grib/errors";
import type { CellMethod, Coordinate } from "@grib/model";
import { formatDate, fromSeconds, parseDate, timeScale } from "@grib/units";
import { CALENDAR, dateOf, DAY, HOUR, secondsOf } from "../meaning/timing";
import type { Times } from "../meaning/timing";
import { isNamed } from "./cube-view";
import type { CubeView, CoordinateReader } from "./cube-view";
import type { GribWriting, Warn } from "./options";
import { unrepresentable } from "./unrepresentable";

/** A cube's times, in GRIB's calendar. */
export interface CubeTimes {
  /** Whether the fields cover intervals. */
  readonly bounded: boolean;
  /** The statistics in time, innermost first. */
  readonly methods: readonly CellMethod[];
  at(field: number): Times;
}

const REFERENCE = "forecast_reference_time";
const PERIOD = "forecast_period";

/** Whether a coordinate holds the times at which the values are valid. */
export function isValidTime(coordinate: Coordinate): boolean {
  return coordinate.calendar !== undefined && !isNamed(coordinate, REFERENCE);
}

/** From a coordinate's values to whole seconds since 1970, keeping each date as it is written. */
function clockOf(
  { coordinate }: CoordinateReader,
  options: GribWriting,
  warn: Warn,
): (value: number) => number {
  const { units, calendar = CALENDAR, name } = coordinate;
  const scale = timeScale(units, calendar);
  if (calendar !== CALENDAR && calendar !== "standard") {
    if (!options.relabelDates) {
      throw unrepresentable(
        `GRIB has no ${calendar} calendar; save it as netCDF, or keep its dates as Gregorian ` +
          `ones, which changes the lengths of steps and periods (${option("relabelDates")})`,
      );
    }
    warn("calendar", `GRIB has no ${calendar} calendar; the dates are written as Gregorian ones`);
  }
  return (value) => {
    if (Number.isNaN(value)) throw unrepresentable(`a value of ${name} is missing`);
    const time = Math.round(scale.toSeconds(value));
    if (calendar === CALENDAR) return time;
    const date = fromSeconds(time, calendar);
    const gregorian = secondsOf(date);
    if (!Number.isNaN(gregorian)) return gregorian;
    throw unrepresentable(
      `${formatDate(date, { precision: "day" })} of the ${calendar} calendar is not a Gregorian ` +
        "date, and GRIB has no other; leave it out, take monthly statistics, or save as netCDF",
    );
  };
}

/** A function from a field to the start and end that a coordinate gives it. */
function spanOf(reader: CoordinateReader, convert: (value: number) => number) {
  return (field: number): [number, number] => {
    const [a, b] = (reader.bounds(field) ?? [reader.number(field), reader.number(field)]).map(
      convert,
    );
    return a <= b ? [a, b] : [b, a];
  };
}

function fixedTime(date: string | undefined): (field: number) => [number, number] {
  if (date === undefined) {
    throw unrepresentable(
      `it has no time, and every GRIB field needs one; give a date (${option("date")})`,
    );
  }
  const time = secondsOf(parseDate(date, CALENDAR));
  return () => [time, time];
}

/** A mean for one hour of the day over whole days is stated from its first sample to its last. */
function atHourOfDay([start, end]: [number, number], hour: number): [number, number] {
  if (start % DAY !== 0 || end % DAY !== 0 || end === start) return [start, end];
  return [start + hour * HOUR, end - DAY + hour * HOUR];
}

/** Takes a cube's time coordinates and its statistics in time. */
export function takeTimes(view: CubeView, options: GribWriting, warn: Warn): CubeTimes {
  const time = view.take((c) => isValidTime(c) && isNamed(c, "time")) ?? view.take(isValidTime);
  const run = view.take(REFERENCE);
  const period = view.take(PERIOD);
  const names = ["time", PERIOD, ...(time ? [time.coordinate.name] : [])];
  const stated = view.takeMethods(names);
  const methods = stated.filter(({ method }) => method !== "point");
  const isPoint = stated.length > 0 && methods.length === 0;
  const bounded = !isPoint && (time ?? period)?.coordinate.bounds !== undefined;
  const isOwnAxis = ({ dimensions }: Coordinate) =>
    !dimensions.some((name) => time?.coordinate.dimensions.includes(name));
  const hour = bounded ? view.take((c) => isNamed(c, "hour_of_day") && isOwnAxis(c)) : undefined;

  const inSeconds = period?.toUnits("s");
  const steps = period && inSeconds && spanOf(period, (value) => Math.round(inSeconds(value)));
  const runs = run && spanOf(run, clockOf(run, options, warn));
  const clock = time && clockOf(time, options, warn);
  const valid = (() => {
    if (time && clock && bounded) return spanOf(time, clock);
    if (time && clock) return (field: number) => [0, 0].map(() => clock(time.number(field)));
    if (!runs) return fixedTime(options.date);
    return (field: number) => (steps?.(field) ?? [0, 0]).map((step) => runs(field)[0] + step);
  })();

  const referenceOf = (field: number, start: number, end: number) => {
    const [first, last] = runs?.(field) ?? [0, 1];
    if (first === last) return first;
    // Several runs went into the field, or none is named: the step helps only if it fits.
    const [from, to] = steps?.(field) ?? [0, 0];
    return !runs && to - from === end - start ? start - from : start;
  };
  return {
    bounded,
    methods,
    at(field) {
      const [from, to] = valid(field);
      const [start, end] = hour ? atHourOfDay([from, to], hour.number(field)) : [from, to];
      return { reference: referenceOf(field, start, end), start, end };
    },
  };
}

/** The times that a cube covers, in words. */
export function describeTimes(times: CubeTimes, count: number): string {
  let [first, last] = [Infinity, -Infinity];
  for (let field = 0; field < count; field++) {
    const { start, end } = times.at(field);
    [first, last] = [Math.min(first, start), Math.max(last, end)];
  }
  const text = (time: number) => formatDate(dateOf(time), { precision: "auto" });
  return first === last ? text(first) : `${text(first)} to ${text(last)}`;
}
