import { broadcastTo, reshape, transpose } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import { sameList } from "./arrays";
import type { Cube } from "./cube";

/** Gives an array new axes. Axes past those named, such as the vertices of bounds, stay last. */
export type Relayout = (array: AnyArray, from: readonly string[]) => AnyArray;

/** The length of an axis; 1 where the cube lacks it. */
export function lengthOf({ dimensions, shape }: Cube, name: string): number {
  return shape[dimensions.indexOf(name)] ?? 1;
}

/** Lays an array out on the named axes, in their order, repeating it along those that it lacks. */
export function align(
  array: AnyArray,
  from: readonly string[],
  to: readonly string[],
  lengths?: readonly number[],
): AnyArray {
  if (sameList(from, to)) return array;
  const extra = array.shape.slice(from.length);
  const order = to.map((name) => from.indexOf(name)).filter((axis) => axis >= 0);
  const sorted = order.every((axis, i) => axis === i);
  const turned = sorted
    ? array
    : transpose(array, [...order, ...extra.map((_, i) => order.length + i)]);
  const own = to.map((name) => (from.includes(name) ? array.shape[from.indexOf(name)] : 1));
  const shaped = order.length === to.length ? turned : reshape(turned, [...own, ...extra]);
  return !lengths || sameList(own, lengths) ? shaped : broadcastTo(shaped, [...lengths, ...extra]);
}

/** A coordinate on other axes, with its points, bounds and rings all laid out anew. */
function relayCoordinate(
  coordinate: Coordinate,
  dimensions: readonly string[],
  relay: Relayout,
): Coordinate {
  const { points, bounds, geometry, role, dimensions: from } = coordinate;
  const rings = geometry?.interiorRing;
  return coordinate.with({
    dimensions,
    points: relay(points, from),
    bounds: bounds && relay(bounds, from),
    geometry: rings ? { ...geometry, interiorRing: relay(rings, from) } : geometry,
    role: role === "dimension" && relay !== unchanged ? undefined : role,
  });
}

/** The layout of a renaming. */
const unchanged: Relayout = (array) => array;

/** Changes the axes of a cube's data and of every part, where `axesOf` gives it different ones. */
export function relayCube(
  cube: Cube,
  axesOf: (from: readonly string[]) => readonly string[],
  relay: Relayout,
  touches = (from: readonly string[]): boolean => !sameList(from, axesOf(from)),
): Cube {
  const part = <Part extends { data?: AnyArray; dimensions: readonly string[] }>(
    old: Part,
  ): Part =>
    old.data && touches(old.dimensions)
      ? { ...old, data: relay(old.data, old.dimensions), dimensions: axesOf(old.dimensions) }
      : old;
  if (!touches(cube.dimensions)) return cube;
  return cube.with({
    data: relay(cube.data, cube.dimensions),
    dimensions: axesOf(cube.dimensions),
    coordinates: cube.coordinates.map((old) =>
      touches(old.dimensions) ? relayCoordinate(old, axesOf(old.dimensions), relay) : old,
    ),
    cellMeasures: cube.cellMeasures.map(part),
    ancillaryVariables: cube.ancillaryVariables.map(part),
  });
}

/** Gives axes other names: `renameDimensions(cube, { lat: "latitude" })`. */
export function renameDimensions(cube: Cube, names: Readonly<Record<string, string>>): Cube {
  const renamed = new Map(
    Object.entries(names).map(([old, name]) => [cube.dimensionOf(old), name]),
  );
  return relayCube(cube, (from) => from.map((name) => renamed.get(name) ?? name), unchanged);
}

/** Reorders the axes. Those not named follow in their present order. Default: reversed. */
export function transposeCube(cube: Cube, order?: readonly string[]): Cube {
  const first = order?.map((name) => cube.dimensionOf(name)) ?? cube.dimensions.toReversed();
  if (new Set(first).size < first.length) {
    throw new GribError("invalid-argument", `the order ${first.join(", ")} names an axis twice`);
  }
  const all = [...new Set([...first, ...cube.dimensions])];
  const axesOf = (from: readonly string[]): string[] => all.filter((name) => from.includes(name));
  return relayCube(cube, axesOf, (array, from) => align(array, from, axesOf(from)));
}

/** Removes axes of length one: those named, or all. Their coordinates become scalars. */
export function squeezeCube(cube: Cube, names?: readonly string[]): Cube {
  const single = cube.dimensions.filter((_, axis) => cube.shape[axis] === 1);
  const gone = names?.map((name) => cube.dimensionOf(name)) ?? single;
  const long = gone.find((name) => !single.includes(name));
  if (long !== undefined) {
    throw new GribError("invalid-argument", `cannot squeeze ${long} out of ${cube.toString()}`);
  }
  return cube.isel(Object.fromEntries(gone.map((name) => [name, 0])));
}

/**
 * Adds a first axis of length one. A scalar coordinate of that name comes to lead it, and the
 * scalar coordinates named in `along` come to span it.
 */
export function expandCube(cube: Cube, name: string, along: readonly string[] = []): Cube {
  const leader = cube.findCoordinate(name);
  const moved = [...(leader ? [leader] : []), ...along.map((each) => cube.coordinate(each))];
  const spanning = moved.find(({ dimensions }) => dimensions.length > 0);
  if (spanning) {
    throw new GribError("invalid-argument", `${spanning.name} is not a scalar of ${cube.name}`);
  }
  const dimension = leader?.name ?? name;
  const lift: Relayout = (array) => reshape(array, [1, ...array.shape]);
  return cube.with({
    data: lift(cube.data, []),
    dimensions: [dimension, ...cube.dimensions],
    coordinates: cube.coordinates.map((old) =>
      moved.includes(old) ? relayCoordinate(old, [dimension], lift) : old,
    ),
  });
}

/** Joins axes into one, at the place of the first. Their coordinates become auxiliary ones on it. */
export function flattenCube(cube: Cube, names: readonly string[], dimension: string): Cube {
  const joined = names.map((name) => cube.dimensionOf(name));
  const sizeOf = (name: string): number => lengthOf(cube, name);
  const total = joined.reduce((product, name) => product * sizeOf(name), 1);
  const touches = (from: readonly string[]): boolean => from.some((name) => joined.includes(name));
  const axesOf = (from: readonly string[]): string[] => [
    ...new Set(from.map((name) => (joined.includes(name) ? dimension : name))),
  ];
  if (cube.dimensions.includes(dimension) && !joined.includes(dimension)) {
    throw new GribError("invalid-argument", `${cube.name} already has a dimension ${dimension}`);
  }
  const relay: Relayout = (array, from) => {
    const axes = axesOf(from);
    const spread = axes.flatMap((name) => (name === dimension ? joined : name));
    const shape = axes.map((name) => (name === dimension ? total : sizeOf(name)));
    const extra = array.shape.slice(from.length);
    return reshape(align(array, from, spread, spread.map(sizeOf)), [...shape, ...extra]);
  };
  return relayCube(cube, axesOf, relay, touches);
}
