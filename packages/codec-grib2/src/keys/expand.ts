import {
  after,
  impliedLevel,
  levelNamed,
  secondsOf,
  shiftDecimal,
  statisticOfStepType,
  times,
  unrepresentable,
  writeLevelKeys,
  writeScaled,
} from "@grib/codec-common/internal";
import {
  badValue,
  expandWith,
  stepsAfter,
  typedDate,
  typedNumber,
  typedParameter,
} from "@grib/codec-common/internal/keys";
import type { Expansion, KeyLookup, SetContext } from "@grib/codec-common/internal/keys";
import { grib2Encoding } from "@grib/tables";
import { END_KEYS, TIME_UNITS } from "../meaning/time-ranges";
import { endKeys, timeKeys } from "../writing/time-keys";

type Value = string | number;

async function parameterKeys(
  name: string,
  value: Value,
  { lookup }: SetContext,
): Promise<Expansion> {
  const centre = Number(lookup("centre"));
  const parameter = await typedParameter(name, value, centre);
  const own = await grib2Encoding(parameter, { policy: "origin", centre });
  const isForeign = own.local !== undefined && own.local.centre !== centre;
  const encoding = isForeign ? await grib2Encoding(parameter, { policy: "strict", centre }) : own;
  return {
    discipline: encoding.discipline,
    parameterCategory: encoding.category,
    parameterNumber: encoding.number,
    ...(encoding.local && { localTablesVersion: encoding.local.tablesVersion }),
    ...(encoding.level && writeLevelKeys(impliedLevel(encoding.level))),
    ...encoding.keys,
  };
}

function stepKeys(name: string, value: Value, { field, lookup }: SetContext): Expansion {
  const [start, end] = stepsAfter(name, value, field);
  const reference = field.referenceTime;
  const hasRange = lookup("numberOfTimeRange") !== undefined;
  const when = { reference, start: reference + (hasRange ? start : end), end: reference + end };
  const { indicatorOfUnitOfTimeRange, forecastTime } = timeKeys(when, []);
  const step = { indicatorOfUnitOfTimeRange, forecastTime };
  if (!hasRange) return step;
  const size = TIME_UNITS[Number(indicatorOfUnitOfTimeRange)]?.seconds ?? NaN;
  return {
    ...step,
    indicatorOfUnitForTimeRange: indicatorOfUnitOfTimeRange,
    lengthOfTimeRange: (end - start) / size,
    ...endKeys(when.end),
  };
}

function stepTypeKeys(name: string, value: Value, { lookup }: SetContext): Expansion {
  const hasRange = lookup("numberOfTimeRange") !== undefined;
  if (hasRange === (value === "instant")) {
    throw unrepresentable(
      "an instant and an interval have different templates, which cannot be set",
    );
  }
  const statistic = statisticOfStepType(String(value));
  if (hasRange && statistic === undefined)
    throw badValue(name, value, "accum, avg, max or the like");
  return hasRange ? { typeOfStatisticalProcessing: statistic } : {};
}

function levelTypeKeys(name: string, value: Value, { field, lookup }: SetContext): Expansion {
  const level = levelNamed(String(value), Number(lookup("centre")));
  if (!level) throw badValue(name, value, "a name such as isobaricInhPa");
  if (field.typeOfLevel === value) return {};
  // A value in the old surface's units would mean something else. Pa and hPa differ by this value.
  const keys = writeLevelKeys(level);
  return value === "isobaricInPa" ? { ...keys, ...writeScaled("FirstFixedSurface", 1) } : keys;
}

function levelKeys(name: string, value: Value, { field, lookup }: SetContext): Expansion {
  const which = name === "bottomLevel" ? "SecondFixedSurface" : "FirstFixedSurface";
  const type = lookup(`typeOf${which}`);
  const isPascals =
    field.typeOfLevel === "isobaricInPa" && lookup(`scaledValueOf${which}`) !== null;
  const power = type === 100 && !isPascals ? 2 : type === 109 ? -9 : 0;
  return writeScaled(which, shiftDecimal(typedNumber(name, value), power));
}

function dateKeys(name: string, value: Value): Expansion {
  return name === "year" ? { year: value } : typedDate(value);
}

/** The stored keys that state a computed one. */
export const expand = expandWith({
  parameter: parameterKeys,
  date: dateKeys,
  step: stepKeys,
  stepType: stepTypeKeys,
  typeOfLevel: levelTypeKeys,
  level: levelKeys,
});

/** The reference time, plus the step, plus the length. */
function impliedEnd(lookup: KeyLookup): number {
  const number = (name: string) => Number(lookup(name) ?? NaN);
  const [year, month, day, hour, minute, second] = [
    "year",
    "month",
    "day",
    "hour",
    "minute",
    "second",
  ].map(number);
  return [
    ["indicatorOfUnitOfTimeRange", "forecastTime"],
    ["indicatorOfUnitForTimeRange", "lengthOfTimeRange"],
  ].reduce((time, [unitKey, countKey]) => {
    const unit = TIME_UNITS[number(unitKey)];
    return unit && !Number.isNaN(number(countKey))
      ? after(time, times(unit, number(countKey)))
      : NaN;
  }, secondsOf({ year, month, day, hour, minute, second }));
}

/** The end of an interval moves with its date, step and length, unless it was given itself. */
export function followEnd(before: KeyLookup, now: KeyLookup, given: readonly string[]): Expansion {
  if (now(END_KEYS[0]) === undefined || given.some((name) => END_KEYS.includes(name))) return {};
  const end = impliedEnd(now);
  return Number.isNaN(end) || end === impliedEnd(before) ? {} : endKeys(end);
}
