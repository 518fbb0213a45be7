import type { LazyArray } from "@grib/array";
import type { Dataset, Dimension, Group, RawAttributes, Variable } from "./dataset";
import { parseNotes } from "./notes";
import type { Notes } from "./notes";

/** A variable on its way to a cube. Each step of decoding replaces its axes and data. */
export interface Entry {
  /** From the root: `/forecast/time`. */
  readonly path: string;
  /** The path of its group: empty for the root. */
  readonly group: string;
  readonly name: string;
  readonly variable: Variable;
  readonly notes?: Notes;
  /** Breaches of the conventions, which every cube that uses the variable reports. */
  readonly problems: string[];
  attributes: RawAttributes;
  /** The paths of its dimensions. */
  dimensions: readonly string[];
  data: LazyArray;
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** A group's path, then its parent's, up to the root's. */
function ancestors(group: string): string[] {
  const parts = group.split("/");
  return parts.map((_, up) => parts.slice(0, parts.length - up).join("/"));
}

/** The paths that a reference can mean, nearest first (CF 2.7.1). */
function candidates(reference: string, group: string): string[] {
  if (reference.startsWith("/")) return [reference];
  if (!reference.includes("/")) return ancestors(group).map((path) => `${path}/${reference}`);
  const parts = group.split("/");
  for (const part of reference.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return [parts.join("/")];
}

/** Every variable and dimension of a dataset by its path. */
export class Catalogue {
  readonly entries = new Map<string, Entry>();
  readonly dimensions = new Map<string, Dimension>();
  readonly #groups = new Map<string, Group>();
  readonly #byName = new Map<string, Entry[]>();

  constructor(dataset: Dataset) {
    // Breadth first, which is the order of CF's lateral search. A Map visits what is added to it.
    this.#groups.set("", dataset);
    for (const [path, group] of this.#groups) {
      for (const each of group.dimensions) this.dimensions.set(`${path}/${each.name}`, each);
      for (const child of group.groups ?? []) this.#groups.set(`${path}/${child.name}`, child);
    }
    for (const [path, group] of this.#groups) {
      for (const variable of group.variables) this.#add(variable, path);
    }
  }

  /** The variable that an attribute of another names. */
  find(reference: string, from: Pick<Entry, "group">): Entry | undefined {
    const path = candidates(reference, from.group).find((each) => this.entries.has(each));
    return path === undefined ? undefined : this.entries.get(path);
  }

  /** The path of the dimension that a name means within a group. */
  dimension(reference: string, group: string): string | undefined {
    return candidates(reference, group).find((path) => this.dimensions.has(path));
  }

  /** The length of a dimension. */
  size(dimension: string): number {
    return this.dimensions.get(dimension)?.size ?? 0;
  }

  /** The variable that is named after a dimension and spans it: above a group, else beside it. */
  coordinateVariable(dimension: string, group: string): Entry | undefined {
    const named = this.#byName.get(baseName(dimension)) ?? [];
    const fitting = named.filter(({ dimensions }) => dimensions.join() === dimension);
    const above = ancestors(group).flatMap((path) => fitting.filter((each) => each.group === path));
    return above.at(0) ?? fitting.at(0);
  }

  /** The attributes of a group and those above it. The nearest wins. */
  inherited(group: string): RawAttributes {
    const chain = ancestors(group).toReversed();
    return Object.fromEntries(
      chain.flatMap((path) => Object.entries(this.#groups.get(path)?.attributes ?? {})),
    );
  }

  #add(variable: Variable, group: string): void {
    const { name, attributes, data } = variable;
    const problems: string[] = [];
    const dimensions = data.shape.map((size, axis) => {
      const given = variable.dimensions.at(axis) ?? `dim_${axis}`;
      const known = this.dimension(given, group);
      if (known && this.size(known) === size) return known;
      if (known) problems.push(`it has ${size} values along ${given}, not ${this.size(known)}`);
      const own = known ? `${baseName(given)}_${size}` : baseName(given);
      this.dimensions.set(`${group}/${own}`, { name: own, size });
      return `${group}/${own}`;
    });
    const notes = parseNotes(attributes, problems);
    const path = `${group}/${name}`;
    const entry = { path, group, name, variable, notes, problems, attributes, dimensions, data };
    this.entries.set(path, entry);
    this.#byName.set(name, [...(this.#byName.get(name) ?? []), entry]);
  }
}
