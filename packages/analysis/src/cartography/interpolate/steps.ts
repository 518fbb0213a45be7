import { GribError } from "@grib/errors";
import { isCyclic, periodOf, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { describeCoordinate } from "@grib/model/internal";
import { convertValue, parseDate, timeScale, toSeconds } from "@grib/units";
import { countUpTo } from "../../regridding/weights/axis";

/** A number in the coordinate's units, a quantity such as `850 hPa`, or a date such as `2019-03-01T06:30`. */
export type SampleValue = number | string | Date;

/** One value, a list, or numbers with their units. */
export type SampleValues =
  | SampleValue
  | ArrayLike<SampleValue>
  | { readonly values: ArrayLike<number>; readonly units?: string };

/** How values between and beyond a coordinate's points are found. */
export interface InterpolationOptions {
  /** Default: `linear`. */
  readonly method?: "linear" | "nearest";
  /** What a place beyond the data gives. `clamp` takes the value at the edge. */
  readonly outside?: "error" | "missing" | "clamp" | "extrapolate";
}

/** Where some values lie on an axis: each is `fraction` of the way from `lower` to `upper`, or NaN for none. */
export interface Steps {
  readonly lower: Uint32Array;
  readonly upper: Uint32Array;
  readonly fraction: Float64Array;
}

const CHOICES = {
  method: ["linear", "nearest"],
  outside: ["error", "missing", "clamp", "extrapolate"],
};

/** Refuses a misspelt choice. */
export function checkChoices(options: InterpolationOptions): void {
  for (const key of ["method", "outside"] as const) {
    const given = options[key];
    if (given === undefined || CHOICES[key].includes(given)) continue;
    throw new GribError(
      "invalid-argument",
      `${key} is one of ${CHOICES[key].join(", ")}, not ${given}`,
    );
  }
}

/** Whether one value was given, and not a list. */
export function isSingle(given: SampleValues): given is SampleValue {
  return typeof given !== "object" || given instanceof Date;
}

/** The coordinate of a name. In cfgrib's files the one called `time` is not the valid time. */
export function findCoordinate(cube: Cube, name: string): Coordinate | undefined {
  return (name === "time" ? timeCoordinate(cube) : undefined) ?? cube.findCoordinate(name);
}

function numberOf(
  value: SampleValue,
  { name, units, calendar }: Pick<Coordinate, "name" | "units" | "calendar">,
): number {
  if (typeof value === "number") return value;
  const text = value instanceof Date ? value.toISOString() : value;
  if (calendar)
    return timeScale(units, calendar).fromSeconds(toSeconds(parseDate(text, calendar), calendar));
  const [, digits, written] =
    /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([\p{L}%°].*?)?\s*$/iu.exec(text) ?? [];
  if (digits !== undefined)
    return written ? convertValue(Number(digits), written, units) : Number(digits);
  throw new GribError(
    "invalid-argument",
    `${name} holds numbers, and "${text}" is not one; write 850 or "850 hPa"`,
  );
}

/** Values as numbers in a coordinate's units. */
export function numbersOf(
  given: SampleValues,
  coordinate: Pick<Coordinate, "name" | "units" | "calendar">,
): Float64Array {
  const list = isSingle(given)
    ? [given]
    : "length" in given
      ? Array.from(given)
      : Array.from(given.values, (value) =>
          given.units ? convertValue(value, given.units, coordinate.units) : value,
        );
  const numbers = Float64Array.from(list, (value) => numberOf(value, coordinate));
  if (numbers.length > 0 && numbers.every(Number.isFinite)) return numbers;
  throw new GribError(
    "invalid-argument",
    `${coordinate.name} needs one or more values, all of them finite`,
  );
}

/** Room for so many steps. */
export function emptySteps(count: number): Steps {
  return {
    lower: new Uint32Array(count),
    upper: new Uint32Array(count),
    fraction: new Float64Array(count),
  };
}

/** Sets one step, given how far it is from one point to another. A step onto a point needs no other. */
export function setStep(
  steps: Steps,
  at: number,
  [lower, upper, given]: readonly number[],
  { method, outside }: InterpolationOptions,
): void {
  const clamped = Math.max(0, Math.min(1, given));
  const fraction =
    method === "nearest" ? Number(clamped > 0.5) : outside === "extrapolate" ? given : clamped;
  const isLost =
    Number.isNaN(given) || (given !== clamped && outside !== "clamp" && outside !== "extrapolate");
  steps.lower[at] = fraction === 1 ? upper : lower;
  steps.upper[at] = fraction === 0 || isLost ? steps.lower[at] : upper;
  steps.fraction[at] = isLost ? NaN : fraction === 1 ? 0 : fraction;
}

/** How far a value is from one point to another. Within `noise` of either, it is on that one. */
export function fractionBetween(
  value: number,
  [from, to]: readonly number[],
  noise: number,
): number {
  const slack = Math.min(noise, Math.abs(to - from) / 100 || noise);
  if (Math.abs(value - from) <= slack) return 0;
  if (Math.abs(value - to) <= slack) return 1;
  // A lone point has no slope, so any distance from it gives the same.
  return from === to ? 2 : (value - from) / (to - from);
}

function noiseOf(coordinate: Coordinate, sorted: readonly number[]): number {
  const { calendar, units, dtype } = coordinate;
  const largest = Math.max(Math.abs(sorted[0]), Math.abs(sorted[sorted.length - 1]));
  if (!calendar) return largest * (dtype === "float32" ? 2 ** -23 : 1e-12);
  const scale = timeScale(units, calendar);
  return Math.abs(scale.fromSeconds(1) - scale.fromSeconds(0)) / 1000;
}

/** Whether a value is in a cell. An interval that is dated by its end holds that end, and not its start. */
function holds(
  { boundValues, values, climatological }: Coordinate,
  cell: number,
  value: number,
): boolean {
  if (boundValues?.length !== 2 * values.length || climatological) return false;
  const [low, high] = [boundValues[2 * cell], boundValues[2 * cell + 1]].sort((a, b) => a - b);
  return values[cell] === high ? value > low && value <= high : value >= low && value < high;
}

/** Places values, in a coordinate's units, among its points, which may be in any order. */
export function stepsAlong(
  coordinate: Coordinate,
  wanted: Float64Array,
  options: InterpolationOptions,
): Steps {
  const { values, name } = coordinate;
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const sorted = order.map((at) => values[at]);
  if (sorted.some((value, at) => Number.isNaN(value) || value === sorted[at - 1])) {
    throw new GribError(
      "ambiguous",
      `cannot interpolate along ${name}: some of its points are missing or repeated`,
    );
  }
  const noise = noiseOf(coordinate, sorted);
  const period = periodOf(coordinate);
  if (period && isCyclic(coordinate)) {
    order.push(order[0]);
    sorted.push(sorted[0] + period);
  }
  const last = sorted.length - 1;
  const steps = emptySteps(wanted.length);
  wanted.forEach((given, at) => {
    const isAround = period && (given < sorted[0] || given > sorted[last]);
    const value = isAround
      ? given - period * Math.round((given - (sorted[0] + sorted[last]) / 2) / period)
      : given;
    const above = Math.min(last, Math.max(1, countUpTo(sorted, value)));
    const ranks = [Math.max(0, above - 1), above];
    const cells = ranks.map((rank) => order[rank]);
    const holder =
      options.method === "nearest" ? cells.findIndex((cell) => holds(coordinate, cell, value)) : -1;
    const fraction =
      holder >= 0
        ? holder
        : fractionBetween(
            value,
            ranks.map((rank) => sorted[rank]),
            noise,
          );
    setStep(steps, at, [...cells, fraction], options);
  });
  return steps;
}

/** Says that a value is beyond a coordinate's points. */
export function beyond(coordinate: Coordinate, value: number): string {
  const asked = coordinate.with({
    points: value,
    dimensions: [],
    bounds: undefined,
    role: undefined,
  });
  return `${coordinate.name} ${describeCoordinate(asked)} is outside the data (${describeCoordinate(coordinate)})`;
}
