import { contiguous, isLazy, reshape, size, toFloat64 } from "@grib/array";
import type { AnyArray, DataType, DenseArray, RunOptions } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Crs, IndexedGrid } from "@grib/geo";
import type { Calendar } from "@grib/units";
import { toArray } from "../cube/arrays";
import type { ArrayInput } from "../cube/arrays";
import type { Attributes, Flags, Metadata } from "../cube/metadata";
import { nameOf, NO_ATTRIBUTES } from "../cube/names";
import { describeCoordinate } from "../display/values";
import type { Mesh, MeshLocation } from "../mesh/mesh";
import { guessAxis } from "./axis";
import type { Axis } from "./axis";
import { settleCalendar, withoutCalendar } from "./calendar";
import { checkCoordinate, directionOf, shapeBounds } from "./checks";
import type { CoordinateContents, Geometry } from "./contents";

/** Ties a coordinate to the nodes, edges or faces of a mesh. See `meshCoordinates`. */
export interface MeshLink {
  readonly mesh: Mesh;
  readonly location: MeshLocation;
  /** `index` holds each element's number in the mesh, from 0; `x` and `y` hold its position. */
  readonly part: "index" | "x" | "y";
}

/** What a coordinate is made of. */
export interface CoordinateInit extends Metadata {
  /** What the cube calls it. Default: the standard name, else the long or the variable name. */
  readonly name?: string;
  readonly points: ArrayInput;
  /** Shaped like the points with one more axis for the vertices, or flat in that order. */
  readonly bounds?: ArrayInput;
  /** The axes that it spans; `[]` for a scalar. Default for a list: one axis of its own name. */
  readonly dimensions?: readonly string[];
  /**
   * A `dimension` coordinate must be strictly monotonic, and an `auxiliary` one never leads an
   * axis. Without a role, a coordinate leads its axis if it can.
   */
  readonly role?: "dimension" | "auxiliary";
  /** For units such as `days since 1850-01-01`. Default: as the attributes say, else `standard`. */
  readonly calendar?: Calendar;
  readonly climatological?: boolean;
  readonly crs?: Crs;
  /** The grid whose cells the points number, from 0. */
  readonly grid?: IndexedGrid;
  readonly mesh?: MeshLink;
  readonly geometry?: Geometry;
  readonly flags?: Flags;
  /** After how much the values repeat. Longitudes need none: see `periodOf`. */
  readonly period?: number;
}

/** Positions along some of a cube's axes: numbers, times or text, with optional cell bounds. */
export class Coordinate implements CoordinateContents {
  /** Unique within a cube. */
  readonly name: string;
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly units: string;
  readonly attributes: Attributes;
  readonly points: AnyArray;
  readonly bounds?: AnyArray;
  readonly dimensions: readonly string[];
  readonly role?: "dimension" | "auxiliary";
  /** Present exactly when the units are a time since some date. */
  readonly calendar?: Calendar;
  readonly climatological: boolean;
  readonly crs?: Crs;
  readonly grid?: IndexedGrid;
  readonly mesh?: MeshLink;
  readonly geometry?: Geometry;
  readonly flags?: Flags;
  readonly period?: number;
  #values?: Float64Array;
  #boundValues?: Float64Array;
  #direction?: 1 | -1 | 0;

  constructor(init: CoordinateInit) {
    this.name = nameOf(init);
    this.standardName = init.standardName;
    this.longName = init.longName;
    this.varName = init.varName;
    this.units = init.units ?? "unknown";
    this.attributes = init.attributes ?? NO_ATTRIBUTES;
    const points = toArray(init.points, `coordinate ${this.name}`);
    this.dimensions = init.dimensions ?? (points.shape.length === 0 ? [] : [this.name]);
    const rank = this.dimensions.length;
    const single = points.shape.length !== rank && size(points.shape) === 1;
    this.points = single
      ? reshape(
          points,
          this.dimensions.map(() => 1),
        )
      : points;
    this.geometry = init.geometry;
    this.bounds = init.bounds === undefined ? undefined : shapeBounds(this, init.bounds);
    this.role = init.role;
    this.calendar = /\ssince\s/i.test(this.units)
      ? settleCalendar(this.name, this.attributes, init.calendar)
      : undefined;
    this.climatological = init.climatological ?? false;
    this.crs = init.crs;
    this.grid = init.grid;
    this.mesh = init.mesh;
    this.flags = init.flags;
    this.period = init.period;
    checkCoordinate(this);
  }

  /** The shape of the points. */
  get shape(): readonly number[] {
    return this.points.shape;
  }

  /** The number of points. */
  get size(): number {
    return size(this.points.shape);
  }

  /** The type of the points. */
  get dtype(): DataType {
    return this.points.dtype;
  }

  /** Whether the points are text, which `labels` gives. */
  get isText(): boolean {
    return this.points.dtype === "string";
  }

  /** Whether the points or bounds have yet to be read or computed. See `load`. */
  get isLazy(): boolean {
    return isLazy(this.points) || (this.bounds !== undefined && isLazy(this.bounds));
  }

  /** Numeric points, flat, with NaN where missing. Do not change them. Throws if lazy or text. */
  get values(): Float64Array {
    if (this.isText) {
      throw new GribError("invalid-argument", `coordinate ${this.name} is text: use its labels`);
    }
    return (this.#values ??= toFloat64(this.#inMemory(this.points)));
  }

  /** The points as text, flat. Throws if they are lazy. */
  get labels(): readonly string[] {
    if (!this.isText) return Array.from(this.values, String);
    const { data, offset } = contiguous(this.#inMemory(this.points));
    return Array.from({ length: this.size }, (_, i) => String(data[offset + i]));
  }

  /** The vertices of each cell in turn. Do not change them. Throws if they are lazy. */
  get boundValues(): Float64Array | undefined {
    return this.bounds && (this.#boundValues ??= toFloat64(this.#inMemory(this.bounds)));
  }

  /** Which way it runs in space or time, if any. */
  get axis(): Axis | undefined {
    return guessAxis(this);
  }

  /** 1 if the points strictly increase, -1 if they strictly decrease, else 0 (lazy or text too). */
  get direction(): 1 | -1 | 0 {
    return (this.#direction ??= directionOf(this));
  }

  /** A copy with some parts changed. `undefined` removes a part. */
  with(changes: Partial<CoordinateInit>): Coordinate {
    const { standardName, longName, varName } = this;
    const follows = this.name === nameOf({ standardName, longName, varName });
    const climatological = this.climatological && !("bounds" in changes && !changes.bounds);
    const name = follows ? undefined : this.name;
    const isRedated = changes.calendar !== undefined && changes.calendar !== this.calendar;
    const attributes = isRedated ? withoutCalendar(this.attributes) : this.attributes;
    return new Coordinate({ ...this, name, climatological, attributes, ...changes });
  }

  /** The same coordinate with its points and bounds in memory. */
  async load(options?: RunOptions): Promise<Coordinate> {
    if (!this.isLazy) return this;
    const { points, bounds } = this;
    return this.with({
      points: isLazy(points) ? await points.read(options) : points,
      bounds: bounds && isLazy(bounds) ? await bounds.read(options) : bounds,
    });
  }

  /** One line: the name, the units and the range. */
  toString(): string {
    return `${this.name}: ${describeCoordinate(this)}`;
  }

  /** What Node's `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<Coordinate ${this.toString()}>`;
  }

  #inMemory(array: AnyArray): DenseArray {
    if (!isLazy(array)) return array;
    throw new GribError(
      "invalid-argument",
      `coordinate ${this.name} is not in memory: await its load(), or loadCoordinates(cube)`,
    );
  }
}
