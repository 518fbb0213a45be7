import { GribError } from "@grib/errors";
import { findParameter } from "@grib/tables";
import type { Parameter } from "@grib/tables";
import { parseDate, parseDuration } from "@grib/units/time";
import type { CalendarDate } from "@grib/units/time";
import { CALENDAR, HOUR } from "../meaning/timing";

/** The error for a value that a key cannot take. */
export function badValue(name: string, value: string | number, wanted: string): GribError {
  return new GribError("invalid-argument", `${name} takes ${wanted}, not "${value}"`);
}

/** A number as a user typed it. */
export function typedNumber(name: string, value: string | number): number {
  const number = typeof value === "string" && value.trim() === "" ? NaN : Number(value);
  if (Number.isFinite(number)) return number;
  throw badValue(name, value, "a number");
}

/** The day in `20200131` or `2020-01-31`. */
export function typedDate(value: string | number): Pick<CalendarDate, "year" | "month" | "day"> {
  const text = String(value);
  if (!/^(\d{8}|\d{4}-\d\d?-\d\d?)$/.test(text)) throw badValue("dataDate", value, "YYYYMMDD");
  const { year, month, day } = parseDate(text, CALENDAR);
  return { year, month, day };
}

/** The time in `1830`, `600` or `18:30`. As in ecCodes, `6` is six minutes past midnight. */
export function typedTime(value: string | number): { hour: number; minute: number } {
  const digits = typedNumber("dataTime", String(value).replace(":", ""));
  const [hour, minute] = [Math.floor(digits / 100), digits % 100];
  if (digits < 0 || hour > 23 || minute > 59) throw badValue("dataTime", value, "HHMM");
  return { hour, minute };
}

/** The one or two steps in `6`, `0-24` or `15m`, in seconds. */
export function typedSteps(name: string, value: string | number): number[] {
  const found = /^(-?\d+[smhD]?)(?:-(-?\d+[smhD]?))?$/.exec(String(value));
  if (!found) throw badValue(name, value, "a step such as 6, 0-24 or 15m");
  const texts = found[2] === undefined ? [found[1]] : [found[1], found[2]];
  const unit = /[smhD]$/.exec(texts[texts.length - 1])?.[0];
  const secondsIn = (text: string) => {
    const own = /[smhD]$/.exec(text)?.[0] ?? unit;
    const size = own === undefined ? HOUR : parseDuration(`1${own === "m" ? "min" : own}`).seconds;
    return parseInt(text, 10) * size;
  };
  return texts.map(secondsIn);
}

/** The start and end, in seconds from the reference time, once a step key is set. */
export function stepsAfter(
  name: string,
  value: string | number,
  field: { interval: boolean; referenceTime: number; start: number; end: number },
): [start: number, end: number] {
  const [first, second] = typedSteps(name, value);
  if (!field.interval && second !== undefined && second !== first) {
    throw badValue(name, value, "one step in a field that is an instant");
  }
  if (!field.interval) return [first, first];
  const [start, end] = [field.start - field.referenceTime, field.end - field.referenceTime];
  const steps: [number, number] =
    second !== undefined ? [first, second] : name === "startStep" ? [first, end] : [start, first];
  if (steps[0] > steps[1]) throw badValue(name, value, "an interval that ends after it starts");
  return steps;
}

/** The parameter with a short name or paramId. */
export async function typedParameter(
  name: string,
  value: string | number,
  centre: number,
): Promise<Parameter> {
  const query =
    name === "paramId" ? { paramId: typedNumber(name, value) } : { shortName: String(value) };
  const parameter = await findParameter({ ...query, centre });
  if (parameter) return parameter;
  throw new GribError("not-found", `no parameter has the ${name} "${value}"`);
}
