import { lazy, reshape } from "@grib/array";
import type { DataType, DenseArray, LazyArray, RunOptions } from "@grib/array";
import { unsuitable } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { cubeToHtml } from "../display/html";
import { summarize, summaryLine } from "../display/summary";
import { countsTo } from "../grids/counting";
import { toArray } from "./arrays";
import type { ArrayInput } from "./arrays";
import { checkCube } from "./checks";
import { indexedParts } from "./indexing";
import type { Selectors } from "./indexing";
import { coordinateNamed, leadingCoordinate, queryCoordinates, resolveDimension } from "./lookup";
import type { CoordinateQuery } from "./lookup";
import type { Attributes, CellMethod, CubeMetadata, Flags, Origin } from "./metadata";
import { listNames, nameOf, NO_ATTRIBUTES } from "./names";
import type {
  AncillaryVariable,
  CellMeasure,
  CubeContents,
  CubeMesh,
  Domain,
  Formula,
} from "./parts";

/** What a cube is made of. */
export interface CubeInit extends CubeMetadata {
  readonly data: ArrayInput;
  /** The shape to give flat data, and that other data must have. */
  readonly shape?: readonly number[];
  /** A name for each axis of the data. */
  readonly dimensions: readonly string[];
  readonly coordinates?: readonly Coordinate[];
  readonly cellMeasures?: readonly CellMeasure[];
  readonly ancillaryVariables?: readonly AncillaryVariable[];
  readonly formulas?: readonly Formula[];
  readonly flags?: Flags;
}

const NONE = Object.freeze([]);
const NO_CODES = Object.freeze({});

/** One quantity on named axes, with all that says what, where and when it is. Immutable. */
export class Cube implements CubeContents {
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly units: string;
  readonly attributes: Attributes;
  readonly globalAttributes: Attributes;
  readonly cellMethods: readonly CellMethod[];
  readonly codes: Readonly<Record<string, string | number>>;
  readonly origin?: Origin;
  readonly data: LazyArray;
  readonly dimensions: readonly string[];
  readonly coordinates: readonly Coordinate[];
  readonly cellMeasures: readonly CellMeasure[];
  readonly ancillaryVariables: readonly AncillaryVariable[];
  readonly formulas: readonly Formula[];
  readonly flags?: Flags;

  constructor(init: CubeInit) {
    this.standardName = init.standardName;
    this.longName = init.longName;
    this.varName = init.varName;
    this.units = init.units ?? "unknown";
    this.attributes = init.attributes ?? NO_ATTRIBUTES;
    this.globalAttributes = init.globalAttributes ?? NO_ATTRIBUTES;
    this.cellMethods = init.cellMethods ?? NONE;
    this.codes = init.codes ?? NO_CODES;
    this.origin = init.origin;
    const data = toArray(init.data, `the data of ${this.name}`);
    this.data = lazy(init.shape && data.shape.length < 2 ? reshape(data, init.shape) : data);
    this.dimensions = init.dimensions ?? NONE;
    this.coordinates = init.coordinates ?? NONE;
    this.cellMeasures = init.cellMeasures ?? NONE;
    this.ancillaryVariables = init.ancillaryVariables ?? NONE;
    this.formulas = init.formulas ?? NONE;
    this.flags = init.flags;
    checkCube(this, init.shape);
  }

  /** The standard name, else the long name, else the variable name, else `unknown`. */
  get name(): string {
    const { standardName, longName, varName } = this;
    return nameOf({ standardName, longName, varName });
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.data.shape;
  }

  /** The type of the values. */
  get dtype(): DataType {
    return this.data.dtype;
  }

  /** The axes and coordinates without the values. `new Cube({ ...domain, data })` fills it. */
  get domain(): Domain {
    const { dimensions, shape, coordinates, cellMeasures, formulas } = this;
    return { dimensions, shape, coordinates, cellMeasures, formulas };
  }

  /** The mesh that the cube is on, if any. */
  get mesh(): CubeMesh | undefined {
    const index = this.coordinates.find(({ mesh }) => mesh?.part === "index");
    if (!index?.mesh) return undefined;
    const { mesh, location } = index.mesh;
    const complete = countsTo(index.points, mesh.count(location));
    return { mesh, location, dimension: index.dimensions[0], index, complete };
  }

  /** Reads or computes the values, row-major. */
  read(options?: RunOptions): Promise<DenseArray> {
    return this.data.read(options);
  }

  /** The coordinate with any such name, or the best answer to a query. Throws if there is none. */
  coordinate(query: string | CoordinateQuery): Coordinate {
    const found = this.findCoordinate(query);
    if (found) return found;
    const wanted = typeof query === "string" ? query : JSON.stringify(query);
    const known = listNames(this.coordinates.map(nameOf));
    throw unsuitable(`${this.name} has no coordinate ${wanted}; it has ${known}`);
  }

  /** Like `coordinate`, but gives `undefined` if there is none. */
  findCoordinate(query: string | CoordinateQuery): Coordinate | undefined {
    return typeof query === "string"
      ? coordinateNamed(this, query)
      : queryCoordinates(this, query)[0];
  }

  /** Every coordinate that answers a query, best first. */
  findCoordinates(query: CoordinateQuery): Coordinate[] {
    return queryCoordinates(this, query);
  }

  /** The strictly monotonic numeric coordinate that leads an axis, if there is one. */
  dimensionCoordinate(dimension: string): Coordinate | undefined {
    return leadingCoordinate(this, dimension);
  }

  /** The dimension of this name, or the one that the 1-D coordinate of this name spans. */
  dimensionOf(name: string): string {
    return resolveDimension(this, name);
  }

  /** A copy with some parts changed. `undefined` removes a part. */
  with(changes: Partial<CubeInit>): Cube {
    return new Cube({ ...this, ...changes });
  }

  /** Adds a coordinate, or replaces the one that has its name. */
  withCoordinate(coordinate: Coordinate): Cube {
    const at = this.coordinates.findIndex(({ name }) => name === coordinate.name);
    const { coordinates } = this;
    return this.with({
      coordinates: at < 0 ? [...coordinates, coordinate] : coordinates.with(at, coordinate),
    });
  }

  /** Removes a coordinate, and any formula that needs it. */
  withoutCoordinate(name: string): Cube {
    const gone = this.coordinate(name);
    return this.with({
      coordinates: this.coordinates.filter((coordinate) => coordinate !== gone),
      formulas: this.formulas.filter(({ terms }) => !Object.values(terms).includes(gone.name)),
    });
  }

  /** Indexes by position: `isel({ time: 0, latitude: { start: 10, stop: 20 } })`. Reads nothing. */
  isel(selectors: Selectors): Cube {
    const parts = indexedParts(this, selectors);
    return parts ? this.with(parts) : this;
  }

  /** One line: the name, the units and the axes. */
  toString(): string {
    return summaryLine(this);
  }

  /** What a Jupyter notebook shows. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/html": cubeToHtml(this), "text/plain": summarize(this) };
  }

  /** What Node's `console.log` shows: the full summary, or one line inside a list. */
  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options?: { depth?: number | null },
  ): string {
    return depth === options?.depth ? summarize(this) : `<Cube ${summaryLine(this)}>`;
  }
}
