import type { CalendarDate } from "@grib/units";

/** A number in the coordinate's units, or text: a label, `850 hPa`, or a date such as `2019-03`. */
export type Value = number | string;

/** One cell of a coordinate, as a predicate sees it. */
export interface Cell {
  readonly point: number | string;
  readonly bounds?: readonly number[];
  /** The point as a date, for a time that is not missing. */
  readonly date?: CalendarDate;
}

/** Values between two ends, either of which may be left out. */
export interface Range {
  /** Ends that count as inside. A partial date counts whole: `to: "2019-06"` includes 30 June. */
  readonly from?: Value;
  readonly to?: Value;
  /** Ends that do not. */
  readonly above?: Value;
  readonly below?: Value;
  /** The units of ends that are plain numbers. Default: the coordinate's. */
  readonly units?: string;
  /**
   * What must be in the range: a cell's `point`, all of it (`within`), or any of it (`overlap`).
   * Default: `within` for times and `point` for everything else.
   */
  readonly cells?: "point" | "within" | "overlap";
  /** The least fraction of a cell, from 0 to 1, that must overlap. It implies `cells: "overlap"`. */
  readonly threshold?: number;
}

/** Parts of the date: `{ month: [12, 1, 2], hour: 0 }`. An interval has the date of its start. */
export type DateParts = { readonly [Part in keyof CalendarDate]?: number | readonly number[] };

/** What to keep of one coordinate. A list keeps what any of its items keeps. */
export type Condition =
  | Value
  | Range
  | DateParts
  | readonly Condition[]
  | { readonly value: Value; readonly units?: string }
  | { readonly nearest: Value; readonly units?: string }
  | { readonly contains: Value; readonly units?: string }
  | { readonly and: readonly Condition[] }
  | { readonly or: readonly Condition[] }
  | { readonly not: Condition }
  | ((cell: Cell) => boolean);

/** Conditions by the name of a coordinate. */
export type Conditions = Readonly<Record<string, Condition>>;
