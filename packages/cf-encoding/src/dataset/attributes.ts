import type { AttributeValue } from "@grib/model";
import { calendarFromAttributes } from "@grib/units";
import type { Calendar } from "@grib/units";
import type { RawAttribute, RawAttributes } from "./dataset";

/** Attributes that say how a variable is stored or what it refers to, and so never reach a cube. */
export const STRUCTURAL: ReadonlySet<string> = /* @__PURE__ */ new Set(
  `_FillValue missing_value scale_factor add_offset _Unsigned _Encoding standard_name long_name units
  bounds climatology coordinates grid_mapping formula_terms cell_methods cell_measures
  ancillary_variables geometry nodes mesh location_index_set compress sample_dimension
  instance_dimension coordinate_interpolation bounds_tie_points aggregated_dimensions
  aggregated_data _ChunkSizes _Netcdf4Dimid _Netcdf4Coordinates _NCProperties _ARRAY_DIMENSIONS
  grib_notes`.split(/\s+/),
);

/** The attribute by which a cube remembers its group, and chooses one when it is written. */
export const GROUP = "netcdf_group";

/** The attributes that bound the valid values. */
export const VALID_RANGES = ["valid_min", "valid_max", "valid_range"] as const;

/** Whether an attribute of a data variable is one of the source's own codes. */
export function isCodeName(name: string): boolean {
  return name.startsWith("GRIB_") || /^(STASH|(ukmo__)?um_stash_source)$/.test(name);
}

/** The decimal that a float32 was made from: 0.1, not 0.10000000149. */
export function shortestDecimal(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

/** An attribute's elements. */
function elementsOf(raw: RawAttribute | undefined): (string | number | bigint)[] {
  if (raw === undefined) return [];
  return typeof raw === "object" ? Array.from<string | number | bigint>(raw) : [raw];
}

/** An attribute as text without padding; `undefined` if it is absent or blank. */
export function textOf(attributes: RawAttributes, name: string): string | undefined {
  if (!Object.hasOwn(attributes, name)) return undefined;
  return elementsOf(attributes[name]).join(" ").replaceAll("\0", "").trim() || undefined;
}

/** The calendar that a variable's attributes name or define. */
export function calendarOf(attributes: RawAttributes): Calendar {
  return calendarFromAttributes({ ...attributes, calendar: textOf(attributes, "calendar") });
}

/** The blank-separated words of an attribute. */
export function wordsOf(attributes: RawAttributes, name: string): string[] {
  return textOf(attributes, name)?.split(/\s+/) ?? [];
}

/** An attribute's numbers, exactly as stored. Numbers that were written as text count. */
export function exactNumbers(raw: RawAttribute | undefined): (number | bigint)[] {
  return elementsOf(raw).flatMap((element): (number | bigint)[] => {
    if (typeof element !== "string") return [element];
    const words = element.split(/[\s,]+/).filter(Boolean);
    return words.map((word) => Number(word.replace(/(?<=[\d.])[bdfs]$/i, ""))).filter(isFinite);
  });
}

/** An attribute's numbers, as they were meant. */
export function numbersOf(attributes: RawAttributes, name: string): number[] {
  const raw = attributes[name];
  const numbers = exactNumbers(raw).map(Number);
  return raw instanceof Float32Array ? numbers.map(shortestDecimal) : numbers;
}

/** The `key: value value key: value` lists of CF, in order. A key may have no values. */
export function pairsOf(attributes: RawAttributes, name: string): [string, string[]][] {
  const pairs: [string, string[]][] = [];
  for (const [, word, colon] of (textOf(attributes, name) ?? "").matchAll(/([^\s:]+)(\s*:)?/g)) {
    if (colon) pairs.push([word, []]);
    else pairs.at(-1)?.[1].push(word);
  }
  return pairs;
}

/** A stored attribute as a cube holds it. Integers too large for a number become text. */
export function attributeValue(raw: RawAttribute): AttributeValue {
  const elements = elementsOf(raw);
  const isText = (element: string | number | bigint): boolean =>
    typeof element === "bigint" ? BigInt(Number(element)) !== element : typeof element === "string";
  const numbers = (): number[] =>
    raw instanceof Float32Array ? Array.from(raw, shortestDecimal) : elements.map(Number);
  const list = elements.some(isText) ? elements.map(String) : numbers();
  return list.length === 1 ? list[0] : list;
}

/** A cube's attribute as it is stored: whole numbers as int32, and others as float64. */
export function rawAttribute(value: AttributeValue): RawAttribute {
  if (typeof value === "string") return value;
  const list: readonly (string | number)[] = typeof value === "number" ? [value] : value;
  if (list.some((element) => typeof element === "string")) return list.map(String);
  const numbers = list.map(Number);
  const whole = numbers.every((number) => Object.is(number | 0, number));
  return whole ? Int32Array.from(numbers) : Float64Array.from(numbers);
}
