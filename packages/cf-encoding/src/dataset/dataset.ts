import type { DataType, LazyArray, StorageOf } from "@grib/array";

/** The numeric types that a container can store. */
export type NumericType = Exclude<DataType, "bool" | "string">;

/**
 * An attribute as it is stored: text, a list of texts, or numbers in a typed array, even a single
 * one. Plain numbers are for containers without attribute types, such as Zarr; `encodeCubes` gives
 * none.
 */
export type RawAttribute =
  string | readonly string[] | StorageOf[NumericType] | number | readonly number[];

/** Stored attributes by name, in the order of the file. */
export type RawAttributes = Readonly<Record<string, RawAttribute>>;

/** A named axis. */
export interface Dimension {
  readonly name: string;
  readonly size: number;
  readonly unlimited?: boolean;
}

/** How a variable is laid out in its container. It says nothing about what the values mean. */
export interface VariableEncoding {
  /** The length of a stored chunk along each axis. */
  readonly chunks?: readonly number[];
  /** The zlib level, from 1 to 9. */
  readonly deflate?: number;
  readonly shuffle?: boolean;
}

/** An array with attributes, exactly as stored: not masked, not unpacked. */
export interface Variable {
  readonly name: string;
  /**
   * One for each axis of `data`. A plain name means the nearest dimension of that name, looking
   * from the variable's group towards the root; `/a/b/name` is a path from the root.
   */
  readonly dimensions: readonly string[];
  readonly attributes: RawAttributes;
  /** Strings of any length have the type `string`. `encodeCubes` gives no `bool` and no mask. */
  readonly data: LazyArray;
  /** netCDF's `char`: `data` is `uint8`, and its last axis, if any, runs along the characters. */
  readonly char?: boolean;
  readonly encoding?: VariableEncoding;
  /** From `encodeCubes`: the position in its list of the cube whose values these are. */
  readonly cube?: number;
}

/** Dimensions, variables and attributes, and further groups inside. */
export interface Group {
  /** Empty for the root. */
  readonly name: string;
  readonly attributes: RawAttributes;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly Variable[];
  readonly groups?: readonly Group[];
}

/** What netCDF, Zarr and OPeNDAP all hold: the root group. */
export type Dataset = Group;
