import { GribError, isGribError } from "@grib/errors";
import type { Calendar } from "../time/calendar";
import { toSeconds } from "../time/date";
import { tryRead } from "./parse";
import type { Reading } from "./parse";
import { isLogarithmic, signature, tidy } from "./quantity";
import type { Quantity } from "./quantity";
import type { TimeCoding } from "./reference-time";
import { timeScale } from "./time-scale";

/** A linear change of units: `y = x * scale + offset`. */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

/** What the values are, beyond their units. */
export interface ConversionOptions {
  /** The calendar of reference times; `standard` by default. */
  readonly calendar?: Calendar;
  /** The values are differences (anomalies, ranges, deviations): 1 K is then 1 degC. */
  readonly difference?: boolean;
}

function refusal(from: string, to: string, why: string): GribError {
  const names = `${JSON.stringify(from)} to ${JSON.stringify(to)}`;
  return new GribError("mismatch", `cannot convert ${names}: ${why}`);
}

function explain(a: Reading, b: Reading): string {
  for (const reading of [a, b]) if (reading.kind === "invalid") return reading.error.reason;
  const kinds = [a.kind, b.kind];
  if (kinds.includes("unknown")) return "unknown units convert to nothing; set the units first";
  if (kinds.includes("no-unit")) return "codes, flags and text measure nothing";
  if (a.kind !== "measure" || b.kind !== "measure") return "only one of them is a reference time";
  const quantities = [a.expression.quantity, b.expression.quantity];
  if (quantities.some(isLogarithmic)) {
    return "a logarithmic unit converts only to a logarithm of the same quantity";
  }
  const bases = quantities.map((quantity) => signature(quantity.dimensions));
  const mistaken = bases.includes("K") && bases.some((base) => base.startsWith("A"));
  const hint = mistaken ? ' ("C" is the coulomb and "F" the farad; write "degC" or "degF")' : "";
  return `in base units they are ${bases.join(" and ")}${hint}`;
}

function linearTime(coding: TimeCoding, calendar: Calendar): Conversion | undefined {
  if (coding.form === "absolute") return undefined;
  const { step, origin } = coding;
  const offset = toSeconds(origin.date, calendar) - origin.zone;
  if (step.months === 0) return { scale: step.seconds, offset };
  return calendar === "360_day" ? { scale: step.months * 30 * 86400, offset } : undefined;
}

function matches(a: Quantity, b: Quantity): boolean {
  return signature(a.dimensions) === signature(b.dimensions);
}

/** Whether two readings are the same whatever the calendar, without working anything out. */
function identical(a: Reading, b: Reading): boolean {
  if (a.kind === "unknown") return b.kind === "unknown";
  if (a.kind === "no-unit" && b.kind === "no-unit") {
    const key = (text: string) =>
      text
        .toLowerCase()
        .replace(/[ _()]/g, "")
        .replace(/^(-|none|nounits?)$/, "");
    return key(a.text) === key(b.text);
  }
  if (a.kind !== "reference-time" || b.kind !== "reference-time") return false;
  const key = (coding: TimeCoding) =>
    coding.form === "absolute"
      ? coding.name
      : JSON.stringify([coding.step, coding.origin.date, coding.origin.zone]);
  return key(a.coding) === key(b.coding);
}

/**
 * The scale and offset that take values from one unit to another. Throws `mismatch`, naming both,
 * if there are none. Any text converts to itself, even if it does not parse.
 */
export function conversion(from: string, to: string, options: ConversionOptions = {}): Conversion {
  const [a, b] = [tryRead(from), tryRead(to)];
  if (from === to || identical(a, b)) return { scale: 1, offset: 0 };

  if (a.kind === "reference-time" && b.kind === "reference-time") {
    const [x, y] = [a, b].map(({ coding }) => linearTime(coding, options.calendar ?? "standard"));
    if (!x || !y) {
      throw refusal(from, to, "calendar months and dates as digits have no fixed scale");
    }
    const offset = options.difference ? 0 : (x.offset - y.offset) / y.scale;
    return { scale: tidy(x.scale / y.scale), offset };
  }
  if (a.kind === "measure" && b.kind === "measure") {
    const [x, y] = [a.expression.quantity, b.expression.quantity];
    if (matches(x, y)) {
      const shift = options.difference ? 0 : tidy(x.offset) - tidy(y.offset);
      return { scale: tidy(x.scale / y.scale), offset: tidy(shift / y.scale) };
    }
  }
  throw refusal(from, to, explain(a, b));
}

/**
 * A function that converts values. Unlike `conversion`, it also takes reference times in months,
 * years or CDO's absolute form, and it rounds times as `timeScale` does.
 */
export function converter(
  from: string,
  to: string,
  options: ConversionOptions = {},
): (value: number) => number {
  const times = [from, to].every((text) => tryRead(text).kind === "reference-time");
  if (times && from !== to && !options.difference) {
    const [source, target] = [from, to].map((text) => timeScale(text, options.calendar));
    return (value) => target.fromSeconds(source.toSeconds(value));
  }
  const { scale, offset } = conversion(from, to, options);
  return (value) => value * scale + offset;
}

/** Converts one value. For many, make a `converter` once. */
export function convertValue(
  value: number,
  from: string,
  to: string,
  options?: ConversionOptions,
): number {
  return converter(from, to, options)(value);
}

/** Whether values in one unit can be given in the other. Does not throw. */
export function areConvertible(from: string, to: string): boolean {
  const [a, b] = [tryRead(from), tryRead(to)];
  if (from === to || identical(a, b)) return true;
  if (a.kind === "reference-time") return b.kind === "reference-time";
  if (a.kind !== "measure" || b.kind !== "measure") return false;
  return matches(a.expression.quantity, b.expression.quantity);
}

/** Whether two spellings mean one unit, as `m/s` and `m s**-1` do. Does not throw. */
export function sameUnits(a: string, b: string, options?: ConversionOptions): boolean {
  if (a === b) return true;
  if (!areConvertible(a, b)) return false;
  try {
    const { scale, offset } = conversion(a, b, options);
    return scale === 1 && offset === 0;
  } catch (error) {
    if (isGribError(error)) return false;
    throw error;
  }
}

/** The unit of the difference of two values: `K` for `degC`, `hours` for `hours since …`. */
export function differenceUnits(text: string): string {
  const reading = tryRead(text);
  if (reading.kind === "reference-time") {
    if (reading.coding.form === "relative") return reading.coding.name;
    throw new GribError("mismatch", `dates as digits (${JSON.stringify(text)}) do not subtract`);
  }
  if (reading.kind !== "measure") return text;
  const { quantity } = reading.expression;
  // The difference of two logarithms is the logarithm of a pure ratio.
  const logarithmic = isLogarithmic(quantity) && Object.keys(quantity.dimensions).length === 1;
  if (quantity.offset === 0 && !logarithmic) return text;
  const base = logarithmic ? "lg(re 1)" : signature(quantity.dimensions);
  const scale = tidy(quantity.scale);
  const spelled = scale === 1 ? base : `${scale} ${base}`;
  return ["dB", "degR"].find((name) => sameUnits(name, spelled)) ?? spelled;
}
