import type { SummarySection } from "@grib/model/internal";

// What the page and its worker say to each other. Everything here survives structured cloning.

/** Something to tell the user. */
export interface Notice {
  readonly severity: "error" | "warning" | "note";
  readonly text: string;
}

/** A file that was dropped, one on the page's own server, or the built-in sample. */
export type FileInput =
  | { readonly kind: "blob"; readonly name: string; readonly blob: Blob }
  | { readonly kind: "url"; readonly name: string; readonly url: string }
  | { readonly kind: "sample"; readonly name: string };

/** A cube's line in the list. */
export interface CubeEntry {
  readonly id: number;
  readonly name: string;
  readonly shortName: string;
  readonly detail: string;
  /** Every name and code by which it can be found. */
  readonly keywords: string;
}

/** All that is open. */
export interface Catalogue {
  readonly files: readonly { readonly id: number; readonly name: string; readonly size: number }[];
  readonly cubes: readonly CubeEntry[];
  readonly notices: readonly Notice[];
  /** The inputs of this call that were not opened. */
  readonly failures: readonly {
    readonly input: FileInput;
    readonly text: string;
    readonly canSalvage: boolean;
  }[];
}

/** An axis that is not part of the map. */
export interface Axis {
  readonly dimension: string;
  readonly name: string;
  readonly labels: readonly string[];
  /** Where each step lies along a chart. */
  readonly positions: Float64Array;
  readonly isTime: boolean;
}

/** What the page needs to show one cube. */
export interface Description {
  readonly units: string;
  readonly axes: readonly Axis[];
  /** The map's width over its height. Absent where there is no map. */
  readonly aspect?: number;
  /** Whether there are numbers to show, and a way to lay them out. */
  readonly isDrawable: boolean;
  readonly sections: readonly SummarySection[];
  readonly notices: readonly Notice[];
}

/** One field of a cube: an index for each of its `Axis`es, by dimension. */
export interface Slice {
  readonly cube: number;
  readonly indices: Readonly<Record<string, number>>;
}

/** A place in fractions of the whole map, from its top left corner. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** A part of the map, in the same fractions. It may reach past the edges. */
export interface Area extends Spot {
  readonly width: number;
  readonly height: number;
}

/** A picture to draw. */
export interface FrameRequest extends Slice {
  readonly area: Area;
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** Fit the colours to this field. Otherwise they only ever widen, so that times compare. */
  readonly refit: boolean;
}

/** A colour bar. Ticks lie from 0 to 1 along it. */
export interface Legend {
  readonly colours: readonly string[];
  readonly ticks: readonly { readonly position: number; readonly label: string }[];
  /** The field's range, in words. */
  readonly range: string;
  /** Whether the field has values below the bar, and above it. */
  readonly exceeded: readonly [boolean, boolean];
  /** The colour of missing values, if the field has any. */
  readonly missing?: string;
}

/** A drawn map. */
export interface Frame {
  readonly image: ImageBitmap;
  readonly legend: Legend;
}

/** The grid cell at a spot. */
export interface Reading {
  readonly cell: number;
  /** The cell's own position, not the spot's. */
  readonly place: string;
  readonly value: string;
}

/** The values along one axis, with NaN for missing ones. */
export interface Series {
  readonly values: Float64Array;
  readonly labels: readonly string[];
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

/** A statistic in time, and the file to make of it. */
export interface Job {
  /** Default: all of them. */
  readonly cube?: number;
  /** The name of its step. */
  readonly statistic: string;
  /** Default: the whole series. */
  readonly by?: string;
  readonly incomplete: "keep" | "skip" | "error";
  readonly format: "grib2" | "netcdf" | "csv";
}

/** A finished job. */
export interface Product {
  readonly blob: Blob;
  readonly name: string;
  readonly lines: readonly string[];
  readonly notices: readonly Notice[];
}

/** What the worker does: each method's argument and result. */
export interface Methods {
  open: [{ readonly inputs: readonly FileInput[]; readonly salvage?: boolean }, Catalogue];
  close: [{ readonly file: number }, Catalogue];
  describe: [{ readonly cube: number }, Description];
  caption: [Slice, string];
  frame: [FrameRequest, Frame];
  read: [Slice & { readonly spot: Spot }, Reading | undefined];
  series: [Slice & { readonly cell?: number; readonly along?: string }, Series];
  compute: [Job, Product];
}

/** How far a call has come. */
export interface Status {
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
  readonly text?: string;
}

/** A message to the worker. */
export type Call<Name extends keyof Methods = keyof Methods> =
  | { readonly id: number; readonly method: Name; readonly argument: Methods[Name][0] }
  | { readonly id: number; readonly cancel: true };

/** A message from the worker. */
export type Reply = { readonly id: number } & (
  { readonly status: Status } | { readonly result: unknown } | { readonly error: string }
);
