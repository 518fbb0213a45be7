import { findDifference } from "@grib/array";
import type { AnyArray, EqualityOptions, RunOptions } from "@grib/array";
import { sameUnits } from "@grib/units";
import { sameData } from "../combine/comparable";
import type { Coordinate } from "../coordinates/coordinate";
import { formatCellMethods } from "../cube/cell-methods";
import type { Cube } from "../cube/cube";
import type { Attributes, CellMethod, Metadata } from "../cube/metadata";
import { nameOf } from "../cube/names";
import type { AncillaryVariable, CellMeasure } from "../cube/parts";
import { printable } from "../display/values";
import { isCounting } from "../grids/counting";
import type { Mesh } from "../mesh/mesh";
import { meshDifference } from "./meshes";

/** Options of `differences`. Tolerances apply to data and coordinates alike. */
export interface DifferenceOptions extends EqualityOptions, RunOptions {
  /** Properties (`varName`, `codes`, `data`, …) and attributes (`history`) to leave out. */
  readonly ignore?: readonly string[];
}

type Part = Coordinate | CellMeasure | AncillaryVariable;

function methodsOf(part: Part): readonly CellMethod[] | undefined {
  return "cellMethods" in part ? part.cellMethods : undefined;
}

/** Collects differences under a prefix such as `coordinate time: `. */
class Report {
  readonly lines: string[];
  readonly #options: DifferenceOptions;
  readonly #prefix: string;

  constructor(options: DifferenceOptions, prefix = "", lines: string[] = []) {
    this.#options = options;
    this.#prefix = prefix;
    this.lines = lines;
  }

  within(owner: string): Report {
    return new Report(this.#options, `${this.#prefix}${owner}: `, this.lines);
  }

  add(line: string | undefined): void {
    if (line) this.lines.push(this.#prefix + line);
  }

  ignores(key: string): boolean {
    return this.#options.ignore?.includes(key) ?? false;
  }

  value(key: string, a: unknown, b: unknown, label = key): void {
    if (this.ignores(key) || sameData(a, b)) return;
    const [first, second] = [a, b].map((each) => printable(JSON.stringify(each) ?? "none", 200));
    this.add(`${label}: ${first} and ${second}`);
  }

  record(key: string, label: string, a: Attributes = {}, b: Attributes = {}): void {
    if (this.ignores(key)) return;
    for (const name of Object.keys({ ...a, ...b }))
      this.value(name, a[name], b[name], `${label} ${name}`);
  }

  async array(key: string, a?: AnyArray, b?: AnyArray): Promise<void> {
    if (this.ignores(key) || a === b) return;
    if (!a || !b) this.add(`${key}: only in the ${a ? "first" : "second"}`);
    else if (!(isCounting(a) && isCounting(b) && a.shape[0] === b.shape[0])) {
      this.within(key).add(await findDifference(a, b, this.#options));
    }
  }

  metadata(a: Metadata, b: Metadata): void {
    for (const key of ["standardName", "longName", "varName"] as const)
      this.value(key, a[key], b[key]);
    if (!sameUnits(a.units ?? "unknown", b.units ?? "unknown"))
      this.value("units", a.units, b.units);
    this.record("attributes", "attribute", a.attributes, b.attributes);
  }

  methods(a: readonly CellMethod[] = [], b: readonly CellMethod[] = []): void {
    this.value("cellMethods", formatCellMethods(a), formatCellMethods(b));
  }

  async meshes(a: Mesh, b: Mesh): Promise<void> {
    if (a === b) return;
    this.metadata(a, b);
    this.add(meshDifference(await a.load(this.#options), await b.load(this.#options)));
  }

  async part(a: Part, b: Part): Promise<void> {
    this.metadata(a, b);
    this.value("dimensions", a.dimensions, b.dimensions);
    if ("measure" in a && "measure" in b) this.value("measure", a.measure, b.measure);
    else if (!("measure" in a || "measure" in b)) this.value("flags", a.flags, b.flags);
    if ("cellMethods" in a || "cellMethods" in b) this.methods(methodsOf(a), methodsOf(b));
    if (!("points" in a || "points" in b)) return this.array("values", a.data, b.data);
    if (!("points" in a && "points" in b)) return;
    for (const key of ["calendar", "climatological", "crs", "grid", "period"] as const) {
      this.value(key, a[key], b[key]);
    }
    this.value("geometry", a.geometry?.type, b.geometry?.type);
    this.value("mesh", a.mesh?.location, b.mesh?.location);
    await this.array("points", a.points, b.points);
    await this.array("bounds", a.bounds, b.bounds);
    await this.array("interior rings", a.geometry?.interiorRing, b.geometry?.interiorRing);
    if (a.mesh?.part === "index" && b.mesh)
      await this.within("mesh").meshes(a.mesh.mesh, b.mesh.mesh);
  }

  async parts(key: string, label: string, a: readonly Part[], b: readonly Part[]): Promise<void> {
    if (this.ignores(key)) return;
    const unpaired = [...b];
    for (const part of a) {
      const at = unpaired.findIndex((other) => nameOf(other) === nameOf(part));
      const report = this.within(`${label} ${nameOf(part)}`);
      if (at < 0) report.add("only in the first");
      else await report.part(part, unpaired.splice(at, 1)[0]);
    }
    for (const part of unpaired) this.add(`${label} ${nameOf(part)}: only in the second`);
  }

  async cubes(a: Cube, b: Cube): Promise<void> {
    this.metadata(a, b);
    this.record("globalAttributes", "global attribute", a.globalAttributes, b.globalAttributes);
    this.record("codes", "code", a.codes, b.codes);
    this.methods(a.cellMethods, b.cellMethods);
    for (const key of ["dimensions", "formulas", "flags"] as const) this.value(key, a[key], b[key]);
    await this.parts("coordinates", "coordinate", a.coordinates, b.coordinates);
    await this.parts("cellMeasures", "cell measure", a.cellMeasures, b.cellMeasures);
    await this.parts(
      "ancillaryVariables",
      "ancillary variable",
      a.ancillaryVariables,
      b.ancillaryVariables,
    );
    await this.array("data", a.data, b.data);
  }
}

/**
 * Every way in which two cubes, coordinates or meshes differ, one line each; none if they are
 * equal. The order of coordinates and where a cube came from do not count. It streams the data.
 */
export async function differences<Item extends Cube | Coordinate | Mesh>(
  a: Item,
  b: Item,
  options?: DifferenceOptions,
): Promise<string[]>;
export async function differences(
  a: Cube | Coordinate | Mesh,
  b: Cube | Coordinate | Mesh,
  options: DifferenceOptions = {},
): Promise<string[]> {
  const report = new Report(options);
  if ("data" in a && "data" in b) await report.cubes(a, b);
  else if ("node" in a && "node" in b) await report.meshes(a, b);
  else if ("points" in a && "points" in b) {
    report.value("name", a.name, b.name);
    await report.part(a, b);
  } else report.add("they are different kinds of thing");
  return report.lines;
}

/** Whether two cubes, coordinates or meshes have no `differences`. */
export async function areEqual<Item extends Cube | Coordinate | Mesh>(
  a: Item,
  b: Item,
  options?: DifferenceOptions,
): Promise<boolean> {
  return (await differences(a, b, options)).length === 0;
}
