import { GribError } from "@grib/errors";
import type { CalendarDate } from "@grib/units";
import { nearestPosition } from "../coordinates/cells";
import { clockOf, localDate } from "../coordinates/clock";
import type { Coordinate } from "../coordinates/coordinate";
import { decodeTimes } from "../coordinates/time";
import type { Cell, Condition, DateParts, Range, Value } from "./condition";
import { intervalOf, isInside, locate, periodTakes, scaleOf } from "./scale";
import type { Scale } from "./scale";

const RANGE_KEYS = ["from", "to", "above", "below", "units", "cells", "threshold"];
const DATE_KEYS = ["year", "month", "day", "hour", "minute", "second"] as const;

function maskOf(size: number, test: (i: number) => boolean): Uint8Array {
  return new Uint8Array(size).map((_, i) => Number(test(i)));
}

function isList(condition: Condition): condition is readonly Condition[] {
  return Array.isArray(condition);
}

/** Whether a condition is a range of values. */
export function isRange(condition: Condition): condition is Range {
  if (typeof condition !== "object" || isList(condition)) return false;
  const keys = Object.keys(condition);
  return keys.length > 0 && keys.every((key) => RANGE_KEYS.includes(key));
}

function isInstant(text: string): boolean {
  return /\d[T _]+\d|^\s*\d{10}/i.test(text) && !/\/.*\d{4}|\/\s*(\.\.)?\s*$| to /i.test(text);
}

/** Whether a condition names one value, and not a range, a list or a period. */
export function isSingle(coordinate: Coordinate, condition: Condition): boolean {
  if (typeof condition === "string") return !coordinate.calendar || isInstant(condition);
  if (typeof condition !== "object") return typeof condition === "number";
  if ("value" in condition) return isSingle(coordinate, condition.value);
  return "nearest" in condition || "contains" in condition;
}

/** The cells that hold a value. Of two that share it as an edge, the one that starts there. */
function containing({ lower, upper, noise, period }: Scale, value: number): Uint8Array {
  const near = (i: number): number =>
    period ? value - period * Math.floor((value - lower[i] + noise) / period) : value;
  const holds = (slack: number): Uint8Array =>
    maskOf(lower.length, (i) => near(i) >= lower[i] - noise && near(i) - upper[i] <= slack);
  const inside = holds(-noise - Number.MIN_VALUE);
  return inside.includes(1) ? inside : holds(noise);
}

function matchValue(coordinate: Coordinate, value: Value, units?: string): Uint8Array {
  const { size, calendar, flags } = coordinate;
  if (coordinate.isText) {
    const { labels } = coordinate;
    const asNumber = (label: string): number => (label.trim() === "" ? NaN : Number(label));
    return maskOf(size, (i) => labels[i] === value || asNumber(labels[i]) === value);
  }
  const scale = scaleOf(coordinate);
  const code = flags?.values?.[flags.meanings.indexOf(String(value))];
  const [low, high] = locate(scale, code ?? value, units);
  const cells = high > low && !isInstant(String(value)) ? periodTakes(scale) : "point";
  const interval = { low, high, lowOpen: false, highOpen: high > low, cells } as const;
  const mask = maskOf(size, (i) => isInside(scale, interval, i));
  return calendar || mask.includes(1) ? mask : containing(scale, low);
}

function matchDateParts(coordinate: Coordinate, parts: DateParts): Uint8Array {
  const clock = clockOf(coordinate);
  const { lower, centres: times = lower } = scaleOf(coordinate);
  const has = (date: CalendarDate): boolean =>
    DATE_KEYS.every((key) => parts[key] === undefined || [parts[key]].flat().includes(date[key]));
  return maskOf(times.length, (i) => !Number.isNaN(times[i]) && has(localDate(times[i], clock)));
}

function matchPredicate(coordinate: Coordinate, test: (cell: Cell) => boolean): Uint8Array {
  const { size, boundValues } = coordinate;
  const points = coordinate.isText ? coordinate.labels : coordinate.values;
  const times = coordinate.calendar && decodeTimes(coordinate);
  const clock = times && clockOf(coordinate);
  const each = (boundValues?.length ?? 0) / size;
  return maskOf(size, (i) => {
    const bounds = boundValues && Array.from(boundValues.subarray(i * each, (i + 1) * each));
    const isDated = times && clock && !Number.isNaN(times.points[i]);
    const date = isDated ? localDate(times.points[i], clock) : undefined;
    return Boolean(test({ point: points[i], bounds, date }));
  });
}

function combineMasks(
  coordinate: Coordinate,
  parts: readonly Condition[],
  all: boolean,
): Uint8Array {
  const masks = parts.map((part) => matchCells(coordinate, part));
  return maskOf(coordinate.size, (i) => masks[all ? "every" : "some"]((mask) => mask[i] === 1));
}

/** For each cell of a coordinate, 1 if it meets the condition. */
export function matchCells(coordinate: Coordinate, condition: Condition): Uint8Array {
  const { size, name } = coordinate;
  if (typeof condition === "function") return matchPredicate(coordinate, condition);
  if (typeof condition !== "object") return matchValue(coordinate, condition);
  if (isList(condition)) return combineMasks(coordinate, condition, false);
  const keys = Object.keys(condition ?? {});
  if (keys.filter((key) => key !== "units").length === 1) {
    if ("or" in condition) return combineMasks(coordinate, condition.or, false);
    if ("and" in condition) return combineMasks(coordinate, condition.and, true);
    if ("not" in condition) return matchCells(coordinate, condition.not).map((kept) => 1 - kept);
    if ("value" in condition) return matchValue(coordinate, condition.value, condition.units);
    if ("nearest" in condition || "contains" in condition) {
      const scale = scaleOf(coordinate);
      const wanted = "nearest" in condition ? condition.nearest : condition.contains;
      const [value] = locate(scale, wanted, condition.units);
      if ("contains" in condition) return containing(scale, value);
      const at = nearestPosition(scale.points, value, scale.period);
      return maskOf(size, (i) => i === at);
    }
  }
  if (keys.length > 0 && keys.every((key) => DATE_KEYS.some((part) => part === key))) {
    return matchDateParts(coordinate, condition as DateParts);
  }
  if (keys.length > 0 && isRange(condition)) {
    const scale = scaleOf(coordinate);
    const interval = intervalOf(scale, condition);
    return maskOf(size, (i) => isInside(scale, interval, i));
  }
  throw new GribError(
    "invalid-argument",
    `cannot select ${name} by ${JSON.stringify(condition)}: give a value, a list, a function, ` +
      "{ from, to }, { nearest }, { contains }, parts of a date, or { and }, { or } or { not }",
  );
}
