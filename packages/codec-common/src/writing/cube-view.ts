import type { CellMethod, Coordinate, Cube } from "@grib/model";
import { converter } from "@grib/units";

/** A coordinate, read field by field. Fields count from 0, in the order of writing. */
export class CoordinateReader {
  private readonly values: ArrayLike<number | string>;

  constructor(
    readonly coordinate: Coordinate,
    /** The place of a field's value among the coordinate's. */
    readonly indexOf: (field: number) => number,
  ) {
    this.values = coordinate.isText ? coordinate.labels : coordinate.values;
  }

  get size(): number {
    return this.values.length;
  }

  text(field: number): string {
    return String(this.values[this.indexOf(field)]);
  }

  number(field: number): number {
    return Number(this.values[this.indexOf(field)]);
  }

  bounds(field: number): [number, number] | undefined {
    const { boundValues } = this.coordinate;
    if (!boundValues) return undefined;
    const first = 2 * this.indexOf(field);
    const pair: [number, number] = [boundValues[first], boundValues[first + 1]];
    return pair.some(Number.isNaN) ? undefined : pair;
  }

  /** A function from the coordinate's units to the given ones. */
  toUnits(units: string | undefined): (value: number) => number {
    const own = this.coordinate.units;
    const isPlain = units === undefined || units === "unknown" || units === "1";
    return own === units || (isPlain && own === "unknown") || !units
      ? (value) => value
      : converter(own, units);
  }

  /** A numeric attribute. */
  attribute(name: string): number | undefined {
    const value = this.coordinate.attributes[name];
    return typeof value === "number" ? value : undefined;
  }
}

/** A cube as a list of fields. It notes which coordinates and cell methods have been stated. */
export class CubeView {
  /** The number of fields. */
  readonly size: number;
  private readonly coordinates: Set<Coordinate>;
  private readonly methods: Set<CellMethod>;
  private readonly spanned = new Set<string>();
  private readonly lengths: ReadonlyMap<string, number>;

  constructor(
    readonly cube: Cube,
    /** The axes that are not horizontal, slowest first. */
    readonly leading: readonly string[],
    /** The coordinates that vary along those axes only, with their values loaded. */
    coordinates: readonly Coordinate[],
  ) {
    this.coordinates = new Set(coordinates);
    this.methods = new Set(cube.cellMethods);
    this.lengths = new Map(cube.dimensions.map((name, axis) => [name, cube.shape[axis]]));
    this.size = this.strideOver(leading);
  }

  /** Takes the first coordinate that has one of the names, or passes the test. */
  take(wanted: string | ((coordinate: Coordinate) => boolean)): CoordinateReader | undefined {
    const coordinate = this.peek(wanted);
    if (!coordinate) return undefined;
    this.coordinates.delete(coordinate);
    for (const dimension of coordinate.dimensions) this.spanned.add(dimension);
    return new CoordinateReader(coordinate, this.indexer(coordinate));
  }

  /** The coordinate that `take` would take. */
  peek(wanted: string | ((coordinate: Coordinate) => boolean)): Coordinate | undefined {
    const matches = (coordinate: Coordinate) =>
      typeof wanted === "string" ? isNamed(coordinate, wanted) : wanted(coordinate);
    return [...this.coordinates].find(matches);
  }

  /** Takes the cell methods over any of the named coordinates, innermost first. */
  takeMethods(
    names: readonly string[],
    accept: (method: CellMethod) => boolean = () => true,
  ): CellMethod[] {
    const found = [...this.methods].filter(
      (method) => method.coordinates.some((name) => names.includes(name)) && accept(method),
    );
    for (const method of found) {
      this.methods.delete(method);
      const coordinates = method.coordinates.filter((name) => !names.includes(name));
      if (coordinates.length > 0) this.methods.add({ ...method, coordinates });
    }
    return found;
  }

  /** A code of the source: `code("centre")` is `GRIB_centre`. A netCDF file has them as attributes. */
  code(name: string): string | number | undefined {
    const value = this.cube.codes[`GRIB_${name}`] ?? this.cube.attributes[`GRIB_${name}`];
    return typeof value === "object" ? undefined : value;
  }

  /** A code that is a number. */
  numberCode(name: string): number | undefined {
    const value = this.code(name);
    return typeof value === "number" ? value : undefined;
  }

  /** What nothing has taken. */
  get unstated(): { coordinates: Coordinate[]; methods: CellMethod[]; axes: string[] } {
    const isLong = (name: string) => (this.lengths.get(name) ?? 1) > 1;
    return {
      coordinates: [...this.coordinates],
      methods: [...this.methods].filter(({ method }) => method !== "point"),
      axes: this.leading.filter((name) => isLong(name) && !this.spanned.has(name)),
    };
  }

  private strideOver(dimensions: readonly string[]): number {
    return dimensions.reduce((product, name) => product * (this.lengths.get(name) ?? 1), 1);
  }

  indexer({ dimensions }: Coordinate): (field: number) => number {
    const axes = dimensions.map((name) => ({
      length: this.lengths.get(name) ?? 1,
      stride: this.strideOver(this.leading.slice(this.leading.indexOf(name) + 1)),
    }));
    return (field) =>
      axes.reduce(
        (at, { length, stride }) => at * length + (Math.floor(field / stride) % length),
        0,
      );
  }
}

/** Whether any of a coordinate's names is the given one. */
export function isNamed(coordinate: Coordinate, wanted: string): boolean {
  const { name, standardName, longName, varName } = coordinate;
  return standardName ? standardName === wanted : [name, longName, varName].includes(wanted);
}
