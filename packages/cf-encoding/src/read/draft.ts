import type { Coordinate } from "@grib/model";
import { baseName } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import { readCoordinate } from "./coordinate";
import { breach } from "./problems";
import type { Reading } from "./reading";

/** A name that is not taken: the given one, or that with a number. */
function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 1; isTaken(free); n++) free = `${name}_${n}`;
  return free;
}

/** The coordinates of one data variable, while they are collected. */
export class Draft {
  readonly reading: Reading;
  readonly entry: Entry;
  /** The cube's name for each axis of the variable. */
  readonly dimensions: string[] = [];
  /** By the path of their variable, or a key of their own if they have none. */
  readonly coordinates = new Map<string, Coordinate>();
  /** The variables whose problems are also this cube's. */
  readonly sources = new Set<Entry>();

  constructor(reading: Reading, entry: Entry) {
    this.reading = reading;
    this.entry = entry;
    this.sources.add(entry);
  }

  /** Names the axes, each after the standard name of its coordinate variable where it has one. */
  async addAxes(): Promise<void> {
    const { entry, reading } = this;
    const leading: Entry[] = [];
    for (const path of entry.dimensions) {
      const found = reading.catalogue.coordinateVariable(path, entry.group);
      const variable =
        found === entry || (found && "compress" in found.attributes) ? undefined : found;
      const coordinate = variable && (await readCoordinate(reading, variable));
      const own = baseName(path);
      const noted = new Map(Object.entries(entry.notes?.dimensions ?? {})).get(own);
      const isTaken = (name: string): boolean =>
        this.dimensions.includes(name) ||
        (name !== own && entry.dimensions.map(baseName).includes(name));
      const standard = coordinate?.standardName;
      const name = noted ?? (standard && !isTaken(standard) ? standard : own);
      this.dimensions.push(freeName(name, (each) => this.dimensions.includes(each)));
      if (variable) leading.push(variable);
    }
    if (new Set(entry.dimensions).size < entry.dimensions.length) {
      entry.problems.push("it spans a dimension twice");
    }
    for (const variable of leading) await this.addVariable(variable);
  }

  /** The cube's names for the dimensions of another variable, which must all be its own. */
  span(dimensions: readonly string[]): string[] {
    return dimensions.map(
      (path) =>
        this.dimensions[this.entry.dimensions.indexOf(path)] ??
        breach(`it spans ${baseName(path)}, which ${this.entry.name} does not`),
    );
  }

  /** Adds a variable as a coordinate, unless it is one already. */
  async addVariable(variable: Entry): Promise<Coordinate> {
    const known = this.coordinates.get(variable.path);
    if (known) return known;
    if (variable === this.entry) breach("it is the variable itself");
    this.span(variable.dimensions);
    const coordinate = await readCoordinate(this.reading, variable);
    this.sources.add(variable);
    return this.put(
      variable.path,
      coordinate.with({ dimensions: this.span(coordinate.dimensions) }),
    );
  }

  /** Adds or replaces a coordinate. If another has its name, it goes by its variable's. */
  put(key: string, coordinate: Coordinate): Coordinate {
    const isTaken = (name: string): boolean =>
      [...this.coordinates].some(([other, each]) => other !== key && each.name === name);
    const unique = isTaken(coordinate.name)
      ? coordinate.with({ name: freeName(coordinate.varName ?? coordinate.name, isTaken) })
      : coordinate;
    this.coordinates.set(key, unique);
    return unique;
  }

  /** What the cube calls a dimension or coordinate that the file names. */
  nameFor(stored: string): string {
    const { catalogue } = this.reading;
    const variable = catalogue.find(stored, this.entry);
    const axis = this.entry.dimensions.indexOf(catalogue.dimension(stored, this.entry.group) ?? "");
    const coordinate = variable && this.coordinates.get(variable.path);
    const isName = [...this.coordinates.values()].some(({ name }) => name === stored);
    if (isName && !this.reading.isOurs) return stored;
    return coordinate?.name ?? this.dimensions[axis] ?? stored;
  }
}
