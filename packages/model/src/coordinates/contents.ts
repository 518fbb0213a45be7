import type { AnyArray, DataType } from "@grib/array";
import type { Calendar } from "@grib/units";
import type { Attributes, Flags, Metadata } from "../cube/metadata";

/** Says that a coordinate's bounds are shapes: `[...cells, parts, nodes]`, padded with NaN. */
export interface Geometry {
  readonly type: "point" | "line" | "polygon";
  /** `[...cells, parts]`: 1 where a part of a polygon is a hole. */
  readonly interiorRing?: AnyArray;
}

/** What the checks and displays of a `Coordinate` read of it. The class documents each member. */
export interface CoordinateContents extends Metadata {
  readonly name: string;
  readonly units: string;
  readonly attributes: Attributes;
  readonly dimensions: readonly string[];
  readonly points: AnyArray;
  readonly bounds?: AnyArray;
  readonly role?: "dimension" | "auxiliary";
  readonly calendar?: Calendar;
  readonly climatological: boolean;
  readonly geometry?: Geometry;
  readonly flags?: Flags;
  readonly period?: number;
  readonly shape: readonly number[];
  readonly size: number;
  readonly dtype: DataType;
  readonly isText: boolean;
  readonly values: Float64Array;
  readonly labels: readonly string[];
  readonly boundValues?: Float64Array;
  readonly direction: 1 | -1 | 0;
}
