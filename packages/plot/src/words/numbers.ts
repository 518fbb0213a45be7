import { ticks } from "d3-array";
import type { Range } from "../colour/range";

/** A marked value on an axis or a colour bar. */
export interface Tick {
  readonly value: number;
  readonly label: string;
}

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** A number to so many digits, with a true minus sign and a power of ten where it needs one. */
export function formatNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || !Number.isFinite(size) || (size >= 1e-4 && size < 1e7)) {
    return String(rounded).replace("-", "−");
  }
  const [mantissa, power] = rounded.toExponential().split("e");
  const raised = String(Number(power)).replace(/./g, (digit) => RAISED[Number(digit)] ?? "⁻");
  return `${mantissa.replace("-", "−")}×10${raised}`;
}

/** Labels values, with the same number of decimals where that is short. */
export function labelled(values: readonly number[]): Tick[] {
  const labels = values.map((value) => formatNumber(value, 12));
  const decimals = Math.max(0, ...labels.map((label) => label.split(".")[1]?.length ?? 0));
  const isPlain = decimals <= 4 && !labels.some((label) => label.includes("×"));
  return values.map((value, at) => ({
    value,
    label: isPlain && value !== 0 ? value.toFixed(decimals).replace("-", "−") : labels[at],
  }));
}

/** About `count` round values in a range. */
export function roundTicks([low, high]: Range, count: number): Tick[] {
  return labelled(ticks(low, high, count));
}

/** Such as `30°S`. */
export function formatLatitude(latitude: number): string {
  const north = Number(latitude.toFixed(3));
  return `${Math.abs(north)}°${north > 0 ? "N" : north < 0 ? "S" : ""}`;
}

/** Such as `60°W`, for 300 too. */
export function formatLongitude(longitude: number): string {
  const east = Number((longitude - 360 * Math.round(longitude / 360)).toFixed(3));
  const side = Math.abs(east) % 180 === 0 ? "" : east > 0 ? "E" : "W";
  return `${Math.abs(east)}°${side}`;
}
