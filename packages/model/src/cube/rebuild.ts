import type { RunOptions } from "@grib/array";
import { withoutFormatKeys } from "@grib/codes/internal";
import type { Coordinate } from "../coordinates/coordinate";
import type { Cube, CubeInit } from "./cube";
import type { Attributes } from "./metadata";

/** The new data of a cube, the axes that changed, and any changes to its metadata. */
export interface AxisReplacement extends Partial<Omit<CubeInit, "data">>, Pick<CubeInit, "data"> {
  /** The axes whose cells are no longer the same. Axes absent from `dimensions` count too. */
  readonly axes: readonly string[];
  /** The new data's axes. Default: the old ones, less `axes` if the data has fewer. */
  readonly dimensions?: readonly string[];
  /** Coordinates to add. Each takes the place of any that had its name, scalars included. */
  readonly coordinates?: readonly Coordinate[];
}

/**
 * Rebuilds a cube after some axes were reduced, grouped or regridded. Coordinates, cell measures
 * and ancillary variables that spanned them go, and so do formulas that lose a term.
 */
export function replaceAxes(cube: Cube, replacement: AxisReplacement): Cube {
  const { axes, coordinates: added = [], ...changes } = replacement;
  const { data } = changes;
  const shape =
    changes.shape ?? (data && typeof data === "object" && "shape" in data && data.shape);
  const fewer = shape && shape.length < cube.dimensions.length;
  const dimensions =
    changes.dimensions ?? cube.dimensions.filter((name) => !(fewer && axes.includes(name)));
  const survives = (part: { readonly dimensions: readonly string[] }): boolean =>
    part.dimensions.every((name) => dimensions.includes(name) && !axes.includes(name));
  const kept = cube.coordinates.flatMap(
    (old) => added.find(({ name }) => name === old.name) ?? (survives(old) ? old : []),
  );
  const coordinates = [...kept, ...added.filter((coordinate) => !kept.includes(coordinate))];
  const names = new Set(coordinates.map(({ name }) => name));
  // An external measure does not say what it spans, so any change in space may have outdated it.
  const spatial = cube.coordinates.some(
    (old) => !survives(old) && (old.axis === "X" || old.axis === "Y" || old.axis === "Z"),
  );
  return cube.with({
    cellMeasures: cube.cellMeasures.filter((part) => (part.data ? survives(part) : !spatial)),
    ancillaryVariables: cube.ancillaryVariables.filter(survives),
    formulas: cube.formulas.filter(({ terms }) => Object.values(terms).every((n) => names.has(n))),
    ...changes,
    dimensions,
    coordinates,
  });
}

/** Gives a coordinate another name, in the formulas and cell methods that use it too. */
export function renameCoordinate(cube: Cube, from: string, to: string): Cube {
  const old = cube.coordinate(from);
  const follow = (name: string): string => (name === old.name ? to : name);
  const renamed = old.with({
    name: undefined,
    standardName: undefined,
    longName: to,
    varName: undefined,
  });
  return cube.with({
    coordinates: cube.coordinates.map((each) => (each === old ? renamed : each)),
    cellMethods: cube.cellMethods.map((each) => ({
      ...each,
      coordinates: each.coordinates.map(follow),
    })),
    formulas: cube.formulas.map((formula) => ({
      ...formula,
      coordinate: formula.coordinate && follow(formula.coordinate),
      terms: Object.fromEntries(
        Object.entries(formula.terms).map(([k, name]) => [k, follow(name)]),
      ),
    })),
  });
}

/** Attributes less those that state a range of values, which a change of values makes false. */
export function withoutRanges(attributes: Attributes): Attributes {
  const stale = /^(valid_(min|max|range)|actual_range)$/;
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !stale.test(key)));
}

/**
 * For a result that is no longer the source's parameter: removes its names, codes, flags, ancillary
 * variables, value ranges and packing, so that no writer labels it as the source. Then applies
 * `changes`, such as a new name.
 */
export function withoutIdentity(cube: Cube, changes: Partial<CubeInit> = {}): Cube {
  return cube.with({
    standardName: undefined,
    longName: undefined,
    varName: undefined,
    codes: undefined,
    flags: undefined,
    ancillaryVariables: undefined,
    attributes: withoutFormatKeys(withoutRanges(cube.attributes)),
    origin: cube.origin && { files: cube.origin.files, problems: cube.origin.problems },
    ...changes,
  });
}

/** The same cube with coordinates in memory: those named, or all. The data stays lazy. */
export async function loadCoordinates(
  cube: Cube,
  options: RunOptions & { readonly names?: readonly string[] } = {},
): Promise<Cube> {
  const wanted = options.names?.map((name) => cube.coordinate(name)) ?? cube.coordinates;
  if (!wanted.some(({ isLazy }) => isLazy)) return cube;
  const coordinates: Coordinate[] = [];
  for (const old of cube.coordinates) {
    coordinates.push(wanted.includes(old) ? await old.load(options) : old);
  }
  return cube.with({ coordinates });
}
