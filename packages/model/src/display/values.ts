import { elementAt, inMemory, isLazy, size } from "@grib/array";
import type { AnyArray, DataType } from "@grib/array";
import { isGribError } from "@grib/errors";
import { calendarName, formatDate, timeScale } from "@grib/units";
import { clockOf, localDate, offsetSuffix } from "../coordinates/clock";
import type { CoordinateContents } from "../coordinates/contents";
import type { AttributeValue } from "../cube/metadata";
import { isCounting } from "../grids/counting";

/** Text on one line, with control characters spelled out so that they cannot drive a terminal. */
export function printable(text: string, limit = Infinity): string {
  const cut = text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
  return cut
    .replace(/[\u2028\u2029]/g, "\n")
    .replace(/\p{Cc}/gu, (character) =>
      character === "\n" ? "\\n" : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
}

/** A number without the noise of its storage: float32's 0.1 is `0.1`. */
function formatNumber(value: number, dtype: DataType = "float64"): string {
  if (Number.isNaN(value)) return "missing";
  if (Number.isInteger(value)) return String(value);
  return String(Number(value.toPrecision(dtype === "float32" ? 7 : 10)));
}

/** One value of a coordinate or its bounds; a date if it is a time. */
export function formatValue(coordinate: CoordinateContents, value: number | string): string {
  if (typeof value === "string") return value;
  const { calendar, units, dtype } = coordinate;
  if (!calendar || !Number.isFinite(value)) return formatNumber(value, dtype);
  try {
    const seconds = Math.round(timeScale(units, calendar).toSeconds(value) * 1000) / 1000;
    const clock = clockOf(coordinate);
    const date = formatDate(localDate(seconds, clock), {});
    return date.replace("T", " ").replace(/:00$/, "") + offsetSuffix(seconds, clock);
  } catch (error) {
    // A cube with unreadable time units must still print, or no one can see what is wrong.
    if (!isGribError(error)) throw error;
    return `${formatNumber(value, dtype)} ${units}`;
  }
}

/** The point at a flat position, as text. */
export function formatPoint(coordinate: CoordinateContents, at: number): string {
  if (isCounting(coordinate.points)) return String(at);
  const { points } = coordinate;
  const verbatim = coordinate.isText || (points.dtype.endsWith("int64") && !coordinate.calendar);
  if (verbatim && points.shape.length < 2 && !isLazy(points)) {
    return String(
      elementAt(
        points,
        points.shape.map(() => at),
      ) ?? "missing",
    );
  }
  return formatValue(coordinate, (coordinate.isText ? coordinate.labels : coordinate.values)[at]);
}

/** ` K`, or nothing where units say nothing. */
export function unitsSuffix({ units, calendar }: CoordinateContents): string {
  return calendar || ["unknown", "no_unit", "1", ""].includes(units) ? "" : ` ${units}`;
}

function extremes(values: Float64Array): [least: number, most: number] {
  let [least, most] = [NaN, NaN];
  for (const value of values) {
    if (value < least || Number.isNaN(least)) least = value;
    if (value > most || Number.isNaN(most)) most = value;
  }
  return [least, most];
}

function describePoints(coordinate: CoordinateContents): string {
  const { size, isText } = coordinate;
  if (size === 0) return "empty";
  if (size <= 4) {
    return Array.from({ length: size }, (_, at) => formatPoint(coordinate, at)).join(", ");
  }
  if (isText) {
    const distinct = [...new Set(coordinate.labels)];
    return distinct.slice(0, 4).join(", ") + (distinct.length > 4 ? ", …" : "");
  }
  if (coordinate.direction !== 0) {
    return `${formatPoint(coordinate, 0)} to ${formatPoint(coordinate, size - 1)}`;
  }
  const ends = extremes(coordinate.values).map((value) => formatValue(coordinate, value));
  return [...new Set(ends)].join(" to ");
}

/** A coordinate's values in a phrase: `850 hPa`, `90 to -90 degrees_north`. It reads nothing. */
export function describeCoordinate(coordinate: CoordinateContents): string {
  const { calendar, bounds, geometry, climatological } = coordinate;
  const suffix = unitsSuffix(coordinate);
  const lazy = isLazy(coordinate.points);
  const parts = [
    lazy ? `${coordinate.size} values,${suffix} not read` : describePoints(coordinate) + suffix,
  ];
  const kind = climatological ? "climatological bounds" : "bounds";
  if (geometry) parts.push(`${geometry.type} geometry`);
  else if (coordinate.size === 1 && bounds?.shape.at(-1) === 2 && !isLazy(bounds)) {
    const ends = Array.from(coordinate.boundValues ?? [], (end) => formatValue(coordinate, end));
    parts.push(`${kind} ${ends.join(" to ")}`);
  } else if (bounds) parts.push(`with ${kind}`);
  if (calendar && calendar !== "standard" && calendar !== "proleptic_gregorian") {
    parts.push(`${calendarName(calendar)} calendar`);
  }
  return printable(parts.join(", "), 160);
}

/** An attribute's value as text. */
export function formatAttribute(value: AttributeValue): string {
  return typeof value === "object" ? Array.from<string | number>(value).join(", ") : String(value);
}

/** The first and last few values of an array, flat: `[1, 2, 3, …, 8, 9, 10]`. It reads nothing. */
export function previewArray(array: AnyArray, show?: (value: number) => string): string {
  const values = inMemory(array);
  if (!values) return "not read";
  const count = size(values.shape);
  const item = (flat: number): string => {
    if (isCounting(values)) return String(flat);
    const position = values.shape.map(
      (length, axis, shape) => Math.floor(flat / size(shape.slice(axis + 1))) % length,
    );
    const value = elementAt(values, position) ?? NaN;
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "boolean") return String(value);
    return (
      show?.(Number(value)) ??
      (typeof value === "bigint" ? String(value) : formatNumber(value, values.dtype))
    );
  };
  if (count <= 8) return `[${Array.from({ length: count }, (_, at) => item(at)).join(", ")}]`;
  return `[${[0, 1, 2].map(item).join(", ")}, …, ${[3, 2, 1].map((back) => item(count - back)).join(", ")}]`;
}
