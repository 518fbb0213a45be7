import type { Layout } from "../layout/layout";

/** Decoded values. Missing points are NaN. */
export type FieldValues = Float32Array | Float64Array;

/** What a field's headers say of its packing. Cheap: it is made for every field of a scan. */
export interface PackingOutline {
  /** ecCodes' name, such as `grid_simple`; `unknown_<template>` for one that we do not know. */
  readonly packingType: string;
  readonly bitsPerValue: number;
  /** The narrowest type that keeps the stored precision. */
  readonly dtype: "float32" | "float64";
  /** The most that packing can have moved a value: half a step, or 0 where it is exact. */
  readonly packingError: number;
  /**
   * Present for simple packing, where any value can be read alone: value `i` is
   * `reference + scale × code[i]`, and the codes start `dataStart` bytes into the data section.
   */
  readonly linear?: {
    readonly reference: number;
    readonly scale: number;
    readonly dataStart: number;
  };
  /** The keys of the section that describes the packing, from its first octet. */
  readonly layout: Layout;
}

/** The packings that can be written. Edition 1 has `simple` only. */
export type PackingName = "simple" | "complex" | "ieee" | "png" | "ccsds" | "jpeg2000";

/** How values are packed. Scaling is worked out afresh for each field. */
export interface PackingOptions {
  /** Default: `simple`. */
  readonly packing?: PackingName;
  /** Bits for each value. Default: as many as `maxError` needs, or else the source's and at least 16. */
  readonly bits?: number;
  /** The most that packing may move a value, in the units written. */
  readonly maxError?: number;
}

/** How one field is packed. */
export interface FieldPacking extends PackingOptions {
  /**
   * The width at which the values were packed before, for when neither `bits` nor `maxError` is
   * given. At least that is then used, as far as the packing allows.
   */
  readonly sourceBits?: number;
}

/** The pentagonal resolution parameters of a spectral field. */
export interface Truncation {
  readonly j: number;
  readonly k: number;
  readonly m: number;
}

/** What some packings need to know of the grid. */
export interface FieldGeometry {
  /** `[rows, columns]` as stored: the last is the direction in which points are consecutive. */
  readonly shape?: readonly number[];
  /** The points in each row of a reduced grid. */
  readonly rowLengths?: ArrayLike<number>;
  /** Present for spherical harmonic coefficients. */
  readonly truncation?: Truncation;
}

/** What packing did to a field. */
export interface PackingResult {
  readonly bitsPerValue: number;
  /** The most that any value moved, measured. It is 0 where all are kept exactly. */
  readonly packingError: number;
}

/** One line of the table of packings. */
export interface PackingType {
  /** ecCodes' name. */
  readonly packingType: string;
  /** The number of the data representation template, in edition 2. */
  readonly template?: number;
  readonly description: string;
  /** Present where the packing is written too: the option that selects it, and its widest code. */
  readonly written?: { readonly packing: PackingName; readonly maxBits: number };
}
