import { decodeTimes, isLatitude, isLongitude, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { clockOf, zoneName } from "@grib/model/internal";
import { calendarName, fromLocalTime, toLocalTime } from "@grib/units";
import { range as counting } from "d3-array";
import type { Range } from "../colour/range";
import { lengthOf, roleOf } from "../figure/arrange";
import { degreeStep } from "../map/graticule";
import { fitted } from "../svg/markup";
import { formatLatitude, formatLongitude, formatNumber, roundTicks } from "../words/numbers";
import type { Tick } from "../words/numbers";
import { nameInWords, unitsInWords } from "../words/titles";
import { timeTicks } from "./time-ticks";

/** What a side of a chart measures. */
export interface Ruler {
  readonly title: string;
  /** Whether values grow downwards, when it stands upright. */
  readonly downward?: boolean;
  ticks(range: Range, count: number): Tick[];
}

/** A ruler for an axis of a cube. */
export interface AxisRuler extends Ruler {
  /** Strictly monotonic, and in the ruler's measure, which may be a logarithm. */
  readonly points: Float64Array;
  readonly bounds?: Float64Array;
  /** Whether the points are separate things, with nothing between them. */
  readonly isList?: boolean;
  /** After which points some are absent from a series that is otherwise regular. */
  readonly gaps?: ReadonlySet<number>;
}

/** Such as `Depth (m)`. */
export function titled(name: string, units: string): string {
  return units ? `${name} (${units})` : name;
}

function gapsIn(points: Float64Array): Set<number> {
  const steps = points.subarray(1).map((point, at) => Math.abs(point - points[at]));
  const usual = steps.toSorted()[steps.length >> 1];
  const long = [...steps.keys()].filter((at) => steps[at] > 1.6 * usual);
  // Several long steps in a row are a coarser part of the series, as late in a forecast.
  return new Set(
    long.filter((at) => ![steps[at - 1], steps[at + 1]].some((step) => step > 1.6 * usual)),
  );
}

function timeRuler(coordinate: Coordinate): AxisRuler {
  const { points, bounds, calendar } = decodeTimes(coordinate);
  const clock = clockOf(coordinate);
  const { zone } = clock;
  const isReal = calendar === "standard" || calendar === "proleptic_gregorian";
  const isShort = Math.abs(points[points.length - 1] - points[0]) < 5 * 86_400;
  const name = coordinate.standardName === "forecast_reference_time" ? "Start of forecast" : "Time";
  const note = isReal
    ? isShort
      ? zoneName(clock)
      : ""
    : `${calendarName(calendar).replace("_", "-")} calendar`;
  return {
    title: titled(name, note),
    points,
    bounds,
    gaps: gapsIn(points),
    downward: true,
    // The years of a climatology's points are arbitrary.
    ticks: ([start, end], count) =>
      timeTicks([toLocalTime(start, zone), toLocalTime(end, zone)], calendar, count).map(
        ({ value, label }) => ({
          value: fromLocalTime(value, zone),
          label: coordinate.climatological ? label.replace(/ \d{4}$/, "") : label,
        }),
      ),
  };
}

function degreeTicks([low, high]: Range, count: number, format: (value: number) => string): Tick[] {
  const step = degreeStep((high - low) / count);
  return counting(Math.ceil(low / step), Math.floor(high / step) + 1).map((at) => ({
    value: at * step,
    label: format(at * step),
  }));
}

/** Pressures in hPa, by their logarithm where they reach well into the stratosphere. */
function pressureRuler({ values, units }: Coordinate): AxisRuler {
  const points = values.map((value) => (units === "Pa" ? value / 100 : value));
  const ruler = { title: "Pressure (hPa)", downward: true, points, ticks: roundTicks };
  const ratio = Math.abs(Math.log10(points[0] / points[points.length - 1]));
  if (!(ratio > 1.4 && ratio < Infinity)) return ruler;
  const firsts = ratio > 4 ? [1] : [1, 2, 5];
  return {
    ...ruler,
    points: points.map(Math.log10),
    ticks: ([low, high]) =>
      counting(Math.floor(low), high + 1)
        .flatMap((power) => firsts.map((first) => first * 10 ** power))
        .map((pressure) => ({ value: Math.log10(pressure), label: formatNumber(pressure) }))
        .filter(({ value }) => value >= low - 1e-9 && value <= high + 1e-9),
  };
}

function numberRuler(coordinate: Coordinate): AxisRuler {
  const { values: points, boundValues: bounds, units, attributes, name } = coordinate;
  if (/^(h?Pa|mbar|millibars?)$/.test(units)) return pressureRuler(coordinate);
  const format = isLatitude(coordinate)
    ? formatLatitude
    : isLongitude(coordinate) && formatLongitude;
  if (format) {
    const title = isLatitude(coordinate) ? "Latitude" : "Longitude";
    return { title, points, bounds, ticks: (range, count) => degreeTicks(range, count, format) };
  }
  const positive = String(attributes.positive ?? (name.includes("depth") ? "down" : "up"));
  return {
    title: titled(nameInWords(coordinate), unitsInWords(units)),
    points,
    bounds,
    downward: positive.toLowerCase() === "down",
    ticks: roundTicks,
  };
}

/** The ruler of one of a cube's axes: its coordinate, else its labels, else a count. */
export function axisRuler(cube: Cube, dimension: string): AxisRuler {
  const along = cube.coordinates.filter(
    (each) => each.dimensions.join() === dimension && !each.isLazy,
  );
  const role = roleOf(cube, dimension);
  const isList = role === "label" || role === "member";
  const lead = [
    role === "time" && timeCoordinate(cube),
    cube.dimensionCoordinate(dimension),
    ...along,
  ].find((each) => each && along.includes(each) && !each.isText && each.direction !== 0);
  const names = along.find(({ isText }) => isText);
  if (lead && !(isList && names))
    return lead.calendar ? timeRuler(lead) : { ...numberRuler(lead), isList };
  const points = new Float64Array(lengthOf(cube, dimension)).map((_, at) => at);
  const labels = names?.labels ?? Array.from(points, String);
  return {
    title: names ? nameInWords(names) : `${dimension} (index)`,
    points,
    isList,
    ticks: (range, count) =>
      roundTicks(range, Math.min(points.length, 1.5 * count))
        .filter(({ value }) => value in labels)
        .map(({ value }) => ({ value, label: fitted(labels[value], 100) })),
  };
}
