import { GribError } from "@grib/errors";

/**
 * Header values under ecCodes' edition 2 names, into which edition 1 translates its own. `null` is
 * GRIB's "missing"; a repeated group is a list of records.
 */
export type HeaderKeys = Readonly<Record<string, unknown>>;

/** A key's number, or undefined where it is absent or missing. */
export function numberKey(keys: HeaderKeys, name: string): number | undefined {
  const value = keys[name];
  return typeof value === "number" ? value : undefined;
}

/** The records of a repeated group. */
export function groupKey(keys: HeaderKeys, name: string): readonly HeaderKeys[] {
  const value = keys[name];
  return Array.isArray(value) ? (value as HeaderKeys[]) : [];
}

/** `value` × 10^`power`, as the decimal that a person would write: 7 and -2 give just 0.07. */
export function shiftDecimal(value: number, power: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number.isFinite(value) ? Number(`${digits}e${Number(exponent) + power}`) : value;
}

/** The value of a pair `scaleFactorOf<name>` and `scaledValueOf<name>`; NaN where it is missing. */
export function readScaled(keys: HeaderKeys, name: string): number {
  const value = numberKey(keys, `scaledValueOf${name}`);
  if (value === undefined) return NaN;
  return shiftDecimal(value, -(numberKey(keys, `scaleFactorOf${name}`) ?? 0));
}

/** The names of such a pair. */
export function scaledNames(name: string): string[] {
  return [`scaleFactorOf${name}`, `scaledValueOf${name}`];
}

const LARGEST_SCALED = 2 ** 31 - 2;

/** The shortest decimal that is the value, within the rounding of float32 where it is one. */
function shortestDecimal(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(12));
}

/** Such a pair for a value: exact where nine digits can be, and missing for NaN. */
export function writeScaled(name: string, value: number): HeaderKeys {
  const [factorKey, valueKey] = scaledNames(name);
  if (Number.isNaN(value)) return { [factorKey]: null, [valueKey]: null };
  if (!Number.isFinite(value)) throw new GribError("unrepresentable", `${name} is ${value}`);
  const decimal = Number.isInteger(value) ? value : shortestDecimal(value);
  const fits = (factor: number) => Math.abs(shiftDecimal(decimal, factor)) <= LARGEST_SCALED;
  let factor = 0;
  while (!fits(factor)) factor--;
  while (!Number.isInteger(shiftDecimal(decimal, factor)) && fits(factor + 1)) factor++;
  return { [factorKey]: factor, [valueKey]: Math.round(shiftDecimal(decimal, factor)) };
}
