import type { DataType } from "@grib/array";
import type { IndexedGrid } from "@grib/geo";
import type { Attributes, CellMethod } from "@grib/model";
import { textOf } from "./attributes";
import type { RawAttributes } from "./dataset";

/** The one attribute of our own: JSON that says what CF cannot. */
export const NOTES = "grib_notes";

const VERSION = 1;

/** A period that differs from the one in the time variable that it shares. All are ISO dates. */
export interface OwnPeriod {
  /** The bounds in the time variable. */
  readonly stored: readonly string[];
  readonly bounds: readonly string[];
  readonly point: string;
}

/** What a variable needs besides CF's attributes to come back as it was. `null` means "none". */
export interface Notes {
  /** The name that the variable was given. `varName` holds only while it still has that name. */
  readonly stored?: string;
  readonly varName?: string | null;
  readonly standardName?: string | null;
  readonly longName?: string | null;
  readonly units?: string;
  /** What the cube calls a coordinate. */
  readonly name?: string;
  /** The type of the values, where the container lacks it. */
  readonly dtype?: DataType;
  /** Attributes that could not be stored under their own names. */
  readonly attributes?: Attributes;
  /** Attributes that were added for other readers. */
  readonly added?: readonly string[];
  /** Attributes that are codes, though their names do not say so. */
  readonly codes?: readonly string[];
  /** Global attributes that not every cube in the file had. */
  readonly globals?: Attributes;
  /** The cube's name for each stored dimension that it calls otherwise. */
  readonly dimensions?: Readonly<Record<string, string>>;
  /** The cube's axes in its own order, where they are stored in another. */
  readonly order?: readonly string[];
  /** An axis of the cube that was a scalar, and is one again while its length is 1. */
  readonly promoted?: string;
  /** A time of instants that shares the variable, and so the bounds, of a time of intervals. */
  readonly instant?: string;
  readonly ownPeriods?: readonly OwnPeriod[];
  /** A coordinate that was a scalar, and is one again while all its values are equal. */
  readonly constant?: boolean;
  /** Cell methods that their text does not give back. They hold while the text is unchanged. */
  readonly cellMethods?: { readonly text: string; readonly list: readonly CellMethod[] };
  /** The numbers of a `latitude_longitude` mapping that has no variable, such as `earth_radius`. */
  readonly earth?: Readonly<Record<string, number>>;
  /** A coordinate that carries `formula_terms` only because one must. */
  readonly standIn?: boolean;
  readonly role?: "dimension" | "auxiliary";
  readonly period?: number;
  /** The grid whose cells a coordinate numbers. A reduced grid's rows are attributes beside it. */
  readonly grid?: IndexedGrid;
  /** Which of a mesh's positions a coordinate holds. */
  readonly mesh?: "x" | "y";
  /** A mesh's names for the dimensions of its nodes, edges and faces. */
  readonly meshDimensions?: Readonly<Record<string, string>>;
  /** A variable that only repeats, for other readers, what the file says elsewhere. */
  readonly redundant?: boolean;
}

const TYPES: Readonly<Record<keyof Notes, string>> = {
  stored: "string",
  varName: "string null",
  standardName: "string null",
  longName: "string null",
  units: "string",
  name: "string",
  dtype: "string",
  attributes: "object",
  added: "array",
  codes: "array",
  globals: "object",
  dimensions: "object",
  order: "array",
  promoted: "string",
  instant: "string",
  ownPeriods: "array",
  constant: "boolean",
  cellMethods: "object",
  earth: "object",
  standIn: "boolean",
  role: "string",
  period: "number",
  grid: "object",
  mesh: "string",
  meshDimensions: "object",
  redundant: "boolean",
};

/** The text of the attribute. JSON has no NaN or infinity, so they become `{"$number": "NaN"}`. */
export function formatNotes(notes: Notes): string {
  return JSON.stringify({ version: VERSION, ...notes }, (_, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value,
  );
}

function revive(_: string, value: unknown): unknown {
  return value && typeof value === "object" && "$number" in value ? Number(value.$number) : value;
}

function typeOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

function isOwnPeriod(value: unknown): boolean {
  const { stored, bounds, point } = (value ?? {}) as Record<string, unknown>;
  const isPair = (dates: unknown) => Array.isArray(dates) && dates.length === 2;
  const isDate = (date: unknown) => typeof date === "string";
  return isPair(stored) && isPair(bounds) && [stored, bounds, point].flat().every(isDate);
}

/** A variable's notes; `undefined` if it has none that we can follow. */
export function parseNotes(attributes: RawAttributes, problems: string[]): Notes | undefined {
  const text = textOf(attributes, NOTES);
  if (!text) return undefined;
  try {
    const parsed = JSON.parse(text, revive) as Notes & { version: unknown };
    if (parsed.version !== VERSION) throw new Error(`version ${String(parsed.version)} is unknown`);
    for (const [key, types] of Object.entries(TYPES)) {
      const value = parsed[key as keyof Notes];
      if (value !== undefined && !types.includes(typeOf(value))) throw new Error(`${key} is wrong`);
    }
    if (parsed.ownPeriods?.every(isOwnPeriod) === false) throw new Error("ownPeriods is wrong");
    return parsed;
  } catch (error) {
    problems.push(`${NOTES} was ignored: ${error instanceof Error ? error.message : "not JSON"}`);
    return undefined;
  }
}
