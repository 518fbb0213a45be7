import { after, dateOf, DAY, HOUR, unrepresentable } from "@grib/codec-common/internal";
import type { Times } from "@grib/codec-common/internal";
import type { Warn } from "@grib/codec-common/internal/writing";
import type { CellMethod } from "@grib/model";
import type { Nature } from "@grib/tables";
import { parseDuration } from "@grib/units/time";
import { METHOD_OF_NATURE, TIME_UNITS } from "../meaning/time-ranges";
import { yearKeys } from "../sections/product-definition";
import type { ProductDefinition } from "../sections/product-definition";

/** The keys of section 1 that state a step or a range. */
export type StepKeys = Pick<
  ProductDefinition,
  "unitOfTimeRange" | "P1" | "P2" | "timeRangeIndicator" | "numberIncludedInAverage"
>;

/** The keys of section 1 that state a date. */
export type DateKeys = Pick<
  ProductDefinition,
  "centuryOfReferenceTimeOfData" | "yearOfCentury" | "month" | "day" | "hour" | "minute"
>;

/** Hours, then the other units of table 4 in the order in which readers are likely to know them. */
const UNITS_TO_TRY = [1, 0, 2, 10, 11, 12, 3, 4, 13, 14, 254];
const RANGE_INDICATORS: Readonly<Record<string, number | undefined>> = {
  mean: 3,
  sum: 4,
  difference: 5,
};
const VALID_BETWEEN = 2;
const LONG_STEP = 10;
const MEAN_OF_ANALYSES = 123;
/** ECMWF's mean of periods that follow one another. */
export const MEAN_OF_PERIODS = 130;

/** How many of a unit lead from one time to another, if a whole number does. */
function countOf(unitCode: number, from: number, to: number): number {
  const { seconds, months } = TIME_UNITS[unitCode] ?? { seconds: 0, months: 0 };
  if (months === 0) return (to - from) / seconds;
  const count = Math.round((to - from) / (30.436875 * DAY * months));
  return after(from, { seconds: 0, months: count * months }) === to ? count : NaN;
}

function inOneUnit(reference: number, ends: readonly number[], largest: number) {
  for (const unitOfTimeRange of UNITS_TO_TRY) {
    const counts = ends.map((time) => countOf(unitOfTimeRange, reference, time));
    const fit = counts.every((count) => Number.isInteger(count) && count >= 0 && count <= largest);
    if (fit) return { unitOfTimeRange, counts };
  }
  return undefined;
}

/** The keys for an instant, or undefined where its step does not fit. */
export function instantKeys({ reference, end }: Times): StepKeys | undefined {
  const found = inOneUnit(reference, [end], 0xffff);
  if (!found) return undefined;
  const [step] = found.counts;
  const keys = { unitOfTimeRange: found.unitOfTimeRange, numberIncludedInAverage: 0 };
  if (step <= 0xff) return { ...keys, P1: step, P2: 0, timeRangeIndicator: 0 };
  return { ...keys, P1: step >> 8, P2: step & 0xff, timeRangeIndicator: LONG_STEP };
}

/** The keys for a range from P1 to P2, or undefined where they do not fit. */
export function rangeKeys(
  { reference, start, end }: Times,
  indicator: number,
): StepKeys | undefined {
  const found = inOneUnit(reference, [start, end], 0xff);
  if (!found) return undefined;
  const {
    unitOfTimeRange,
    counts: [P1, P2],
  } = found;
  return { unitOfTimeRange, P1, P2, timeRangeIndicator: indicator, numberIncludedInAverage: 0 };
}

/** The keys for N steps of a given length from the reference time. */
function seriesKeys({ reference, start, end }: Times, step: number, indicator: number) {
  const count = (end - start) / step;
  if (reference !== start || !Number.isInteger(count) || count > 0xffff) return undefined;
  const keys = rangeKeys({ reference, start, end: start + step }, indicator);
  return keys && { ...keys, numberIncludedInAverage: count };
}

function fixedSeconds(text: string | undefined): number {
  const duration = text === undefined ? undefined : parseDuration(text);
  return duration?.months === 0 ? duration.seconds : NaN;
}

type Stater = (times: Times) => StepKeys | undefined;

function staterOf(methods: readonly CellMethod[], nature: Nature): Stater {
  const [inner, outer] = methods;
  const implied = METHOD_OF_NATURE[nature];
  if (methods.length === 0) return (times) => rangeKeys(times, VALID_BETWEEN);
  if (methods.length === 2 && inner.method === implied && outer.method === "mean" && inner.period) {
    return (times) => seriesKeys(times, fixedSeconds(inner.period), MEAN_OF_PERIODS);
  }
  const isPlain = methods.every(({ method, over }) => method === inner.method && !over);
  // A reader takes a range of a maximum parameter for a maximum, unless it is marked as a mean.
  const isReadBack = inner.method !== "sum" || implied === undefined || implied === "sum";
  const indicator =
    RANGE_INDICATORS[inner.method] ?? (inner.method === implied ? VALID_BETWEEN : undefined);
  if (!isPlain || !isReadBack || indicator === undefined) {
    const what = methods
      .map(({ method }) => method)
      .reverse()
      .join(" of a ");
    throw unrepresentable(
      `edition 1 cannot state a ${what} in time of this parameter; use edition 2`,
    );
  }
  if (inner.method !== "mean") return (times) => rangeKeys(times, indicator);
  const every = fixedSeconds(inner.intervals?.[0]) || HOUR;
  return (times) => rangeKeys(times, indicator) ?? seriesKeys(times, every, MEAN_OF_ANALYSES);
}

/** What decides how a cube's times are stated. */
export interface TimeContext {
  readonly bounded: boolean;
  readonly methods: readonly CellMethod[];
  readonly nature: Nature;
  /** Whether a reader will take every total to start at its reference time. */
  readonly totalsRun: boolean;
  readonly warn: Warn;
}

/** The date keys of section 1. */
export function dateKeys(time: number): DateKeys {
  const { year, month, day, hour, minute } = dateOf(time);
  return { ...yearKeys(year), month, day, hour, minute };
}

/** A function from a field's times to its keys. It moves the reference time only where it must. */
export function timeWriter(context: TimeContext): (times: Times) => StepKeys & DateKeys {
  const { bounded, methods, nature, warn } = context;
  const state = bounded || methods.length > 0 ? staterOf(methods, nature) : instantKeys;
  if (!bounded && (methods.length > 0 || nature === "accumulation")) {
    warn("unknown-period", "the period that each value covers is not known, and is written as 0");
  }
  // An instant of an accumulated parameter is read as a total from the reference time.
  const mustStart = nature === "accumulation" && (context.totalsRun || state === instantKeys);
  return (times) => {
    for (const reference of mustStart ? [times.start] : [times.reference, times.start]) {
      const keys = reference % 60 === 0 ? state({ ...times, reference }) : undefined;
      if (!keys) continue;
      if (reference !== times.reference) {
        warn(
          "reference-time",
          "GRIB1 cannot state the forecast steps, so each field is dated at its start",
        );
      }
      return { ...keys, ...dateKeys(reference) };
    }
    throw unrepresentable("edition 1 cannot state its times exactly; use edition 2");
  };
}
