import type { Cube } from "@grib/model";
import { formatLatitude, formatLongitude, formatNumber } from "@grib/plot/parts";
import { formatUnits, isValidUnit } from "@grib/units";

const spelled = new Map<string, string>();

function spell(units: string): string {
  if (["unknown", "no_unit", "1", ""].includes(units)) return "";
  if (/^\d/.test(units)) return ` × ${units}`;
  if (units.startsWith("degrees_")) return ` ${units}`;
  return ` ${isValidUnit(units) ? formatUnits(units, "unicode") : units}`;
}

/** `281.4375 K`: the seven digits that float32 holds, and whole numbers in full. */
export function withUnits(value: number, units: string): string {
  if (Number.isNaN(value)) return "missing";
  const suffix = spelled.get(units) ?? spell(units);
  spelled.set(units, suffix);
  const isCount = Number.isInteger(value) && Math.abs(value) < 1e15;
  return (isCount ? String(value).replace("-", "−") : formatNumber(value, 7)) + suffix;
}

/** One of a cube's values, with its meaning where it is a code. */
export function formatValue(value: number, { units, flags }: Cube): string {
  const meaning = flags?.masks ? undefined : flags?.meanings[flags.values?.indexOf(value) ?? -1];
  return meaning ? `${value} (${meaning.replaceAll("_", " ")})` : withUnits(value, units);
}

/** `51.5°N, 0.25°W`. */
export function formatPlace(longitude: number, latitude: number): string {
  const rounded = (degrees: number) => Number(degrees.toFixed(4));
  return `${formatLatitude(rounded(latitude))}, ${formatLongitude(rounded(longitude))}`;
}
