import type { WarningOptions } from "@grib/errors";
import type { Calendar } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import type { Cube } from "../cube/cube";
import type { CubeMetadata, Metadata } from "../cube/metadata";
import type { ByteSource } from "../format/bytes";

/** Turns a record's bytes into values. It keeps no state, so any thread can run it. */
export interface FieldDecoder {
  /** Unique. Other threads and machines find the decoder by it. */
  readonly name: string;
  /** About how many nanoseconds a value takes to decode, for each `packingType` that is slow. */
  readonly timeCosts?: Readonly<Record<string, number>>;
  /** Fills `output` with field `part` (from 0) of a record, row-major, NaN where missing. */
  decode(
    record: Uint8Array,
    part: number,
    output: Float32Array | Float64Array,
    settings?: unknown,
  ): void | Promise<void>;
}

/** The axes of one stored field, shared by all fields on the same grid. */
export interface FieldDomain {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly coordinates: readonly Coordinate[];
}

/** A coordinate of which each field has one value. */
export interface ScalarCoordinate extends Metadata {
  /** Its name, which an axis that it leads takes too. */
  readonly name: string;
  /** When true, a field's `scalars` holds its point and then its two bounds (NaN where none). */
  readonly bounded?: boolean;
}

/** Something besides time in which the fields of one cube may differ. */
export interface FieldAxis {
  /** Its place among the axes: member, reference time, time, other, level, then the field's own. */
  readonly role: "member" | "other" | "level";
  /** The first leads the axis and tells fields apart. The rest are labels that go with it. */
  readonly coordinates: readonly ScalarCoordinate[];
}

/** What the fields of one variable share. Fields with equal keys may form one cube. */
export interface FieldDescription {
  /** Equal for equal descriptions, from whichever file. */
  readonly key: string;
  readonly metadata: CubeMetadata;
  readonly calendar: Calendar;
  /** Whether the time bounds are climatological. */
  readonly climatological?: boolean;
  readonly axes: readonly FieldAxis[];
  readonly decoder: FieldDecoder;
  /** Builds the axes on first use; the same object each time. Throws for an unsupported grid. */
  domain(): FieldDomain;
  /** Completes a cube of these fields. `others` holds all cubes of the load, such as orography. */
  finish?(cube: Cube, others: readonly Cube[], options?: WarningOptions): Cube;
}

/** One stored 2-D field: a light record, of which a million fit in memory. */
export interface Field {
  readonly description: FieldDescription;
  readonly source: ByteSource;
  /** Its number in the source, from 1. */
  readonly number: number;
  /** The bytes of its record, and its place (from 0) in a record that holds several fields. */
  readonly offset: number;
  readonly length: number;
  readonly part: number;
  /** What the decoder needs that the record does not say: plain data, which fields should share. */
  readonly settings?: unknown;
  /**
   * Seconds since 1970-01-01 in the description's calendar; NaN where there is none. An instant has
   * `start` equal to `end`.
   */
  readonly referenceTime: number;
  readonly start: number;
  readonly end: number;
  /** The time coordinate's point: the instant, or usually the end or middle of the interval. */
  readonly time: number;
  /** Whether the field covers an interval, be it of length zero. */
  readonly interval: boolean;
  /** The values of the axes' coordinates, in their order. Fields may share one list. */
  readonly scalars: readonly (number | string)[];
  /** Of two fields for one time, the lower rank wins: final data (1) over preliminary (5). */
  readonly release?: { readonly name: string; readonly label: string; readonly rank: number };
  /** The narrowest type that keeps the stored precision. */
  readonly dtype: "float32" | "float64";
  readonly bitsPerValue: number;
  readonly packingError: number;
  /** The format's name for its packing. */
  readonly packingType?: string;
  /**
   * Present when the values can be read in place: simple packing of at most 32 bits, in the
   * domain's order, none missing. Value `i` is `reference + scale × code[i]`, and the codes start
   * at byte `offset` of the source.
   */
  readonly linear?: { readonly offset: number; readonly reference: number; readonly scale: number };
}
