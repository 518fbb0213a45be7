import { GribError } from "@grib/errors";
import type { Coordinate, Cube } from "@grib/model";
import { areConvertible, converter, isValidUnit } from "@grib/units";
import type { PpHeader } from "../framing/header";
import { countOver, indexer } from "../meaning/positions";

/** Some words of each field's header. Fields count from 0, in the order of writing. */
export type WordsOf = (field: number) => Partial<PpHeader>;

/** A coordinate, read field by field. */
export interface CoordinateReader {
  readonly coordinate: Coordinate;
  point(field: number): number;
  bounds(field: number): [number, number] | undefined;
}

/** The error for something that PP cannot hold. The writer adds the cube's name. */
export function unrepresentable(reason: string): GribError {
  return new GribError("unrepresentable", reason);
}

/** Whether any of a coordinate's names is the given one. */
export function isNamed({ name, standardName, longName }: Coordinate, wanted: string): boolean {
  return [name, standardName, longName].includes(wanted);
}

/** From a coordinate's values to the given units. Pure numbers need not say that they are. */
export function toUnits(
  { name, units: own }: Coordinate,
  units?: string,
): (value: number) => number {
  if (units === undefined || own === units || units === "1") return (value) => value;
  if (isValidUnit(own) && areConvertible(own, units)) return converter(own, units);
  throw unrepresentable(`its ${name} is in ${own}, which does not convert to ${units}`);
}

/** A cube as a list of fields. It notes which coordinates have been stated. */
export class CubeView {
  /** The number of fields. */
  readonly size: number;
  private readonly left: Set<Coordinate>;
  private readonly spanned = new Set<string>();

  constructor(
    readonly cube: Cube,
    /** The axes that are not a field's own, slowest first. */
    readonly leading: readonly string[],
    /** Reports something that the file will lack. */
    readonly warn: (text: string) => void,
  ) {
    this.size = countOver(cube, leading);
    this.left = new Set(cube.coordinates);
  }

  /** The first coordinate, not yet taken, that has one number for each field and passes the test. */
  peek(wanted: string | ((coordinate: Coordinate) => boolean)): Coordinate | undefined {
    return [...this.left].find(
      (coordinate) =>
        !coordinate.isText &&
        coordinate.dimensions.every((name) => this.leading.includes(name)) &&
        (typeof wanted === "string" ? isNamed(coordinate, wanted) : wanted(coordinate)),
    );
  }

  /** Takes that coordinate, in the given units or else its own. */
  take(wanted: Parameters<CubeView["peek"]>[0], units?: string): CoordinateReader | undefined {
    const coordinate = this.peek(wanted);
    if (!coordinate) return undefined;
    this.left.delete(coordinate);
    for (const name of coordinate.dimensions) this.spanned.add(name);
    const at = indexer(this.cube, this.leading, coordinate);
    const convert = toUnits(coordinate, units);
    const { values, boundValues } = coordinate;
    if (values.some(Number.isNaN))
      throw unrepresentable(`a value of its ${coordinate.name} is missing`);
    const edges = coordinate.bounds?.shape.at(-1) === 2 ? boundValues : undefined;
    return {
      coordinate,
      point: (field) => convert(values[at(field)]),
      bounds: (field) =>
        edges && [convert(edges[2 * at(field)]), convert(edges[2 * at(field) + 1])],
    };
  }

  /** The same for a coordinate that a header holds as an integer. */
  takeWhole(name: string): CoordinateReader | undefined {
    const reader = this.take(name);
    const odd = reader?.coordinate.values.find((value) => value < 0 || value !== (value | 0));
    if (odd === undefined) return reader;
    throw unrepresentable(`its ${name} is ${odd}, and PP holds whole numbers from 0`);
  }

  /** Marks coordinates as stated in some other way. */
  settle(...coordinates: readonly (Coordinate | undefined)[]): void {
    for (const coordinate of coordinates) if (coordinate) this.left.delete(coordinate);
  }

  /** Refuses an axis that no header word tells apart, and warns of coordinates that are left out. */
  finish(): void {
    const axis = this.leading.find(
      (name) => !this.spanned.has(name) && countOver(this.cube, [name]) > 1,
    );
    if (axis)
      throw unrepresentable(
        `PP has no place for its axis ${axis}; select one point of it, or save as netCDF`,
      );
    for (const { name } of this.left) this.warn(`its coordinate ${name}`);
  }
}
