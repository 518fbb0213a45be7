import { GribError } from "@grib/errors";
import { renameDimensions } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { describeCoordinate } from "@grib/model/internal";
import { isHorizontal } from "../shared/horizontal-axes";
import { shortName } from "../shared/short-name";
import { lengthAlong } from "./layout";
import { kindOf, pairCells } from "./same-cells";

/** The error for two cubes that a pair of their coordinates keeps apart. */
export function mismatch(
  cubes: readonly [Cube, Cube],
  coordinates: readonly [Coordinate, Coordinate],
  why: string,
): GribError {
  const [first, second] = coordinates.map((each) => `${each.name} ${describeCoordinate(each)}`);
  const advice = coordinates.some(isHorizontal)
    ? "regrid one to the other's grid, or select the same area of both"
    : "select the same part of both";
  const names = cubes.map(shortName).join(" and ");
  const reason = `${names} do not match in ${coordinates[0].name}: ${why}`;
  return new GribError("mismatch", `${reason} (${first}, against ${second}); ${advice}`);
}

/** The coordinates along just one axis, the one that leads it first. */
function along(cube: Cube, dimension: string): Coordinate[] {
  const leader = cube.dimensionCoordinate(dimension);
  const all = cube.findCoordinates({ dimensions: [dimension] });
  return leader ? [leader, ...all.filter((each) => each !== leader)] : all;
}

/** The axis of `base` that is the same as one of `other`, with the coordinates that say so. */
function counterpart(base: Cube, other: Cube, dimension: string, free: readonly string[]) {
  const leads = (cube: Cube, each: Coordinate) =>
    cube.dimensionCoordinate(each.dimensions[0]) === each;
  const pairs = along(other, dimension).flatMap((theirs) =>
    free
      .flatMap((name) => along(base, name))
      .filter((ours) => kindOf(ours) === kindOf(theirs))
      .map((ours) => [ours, theirs] as const),
  );
  const weight = ([ours, theirs]: readonly [Coordinate, Coordinate]): number =>
    2 * (Number(leads(base, ours)) + Number(leads(other, theirs))) +
    (kindOf(ours) === "time" ? 5 : Number(ours.isText));
  const keys = pairs.sort((a, b) => weight(b) - weight(a)).at(0);
  if (keys) return { name: keys[0].dimensions[0], keys };
  if (free.includes(dimension)) return { name: dimension };
  // The rows and columns of a curvilinear grid are known only by their places in its positions.
  for (const theirs of other.findCoordinates({ spans: dimension })) {
    const ours = base.coordinates.find(
      (each) => kindOf(each) === kindOf(theirs) && each.shape.length === theirs.shape.length,
    );
    const name = ours?.dimensions[theirs.dimensions.indexOf(dimension)];
    if (name !== undefined && free.includes(name)) return { name };
  }
  return undefined;
}

/** Refuses to cross two grids, or two kinds of level, as if they were independent axes. */
function checkIndependent(base: Cube, other: Cube, dimension: string, free: readonly string[]) {
  for (const theirs of other.findCoordinates({ spans: dimension })) {
    const rivals = (ours: Coordinate): boolean =>
      ours.size > 1 &&
      theirs.axis !== undefined &&
      ours.axis === theirs.axis &&
      (isHorizontal(ours) || ours.dimensions.every((name) => free.includes(name)));
    const isOwn = theirs.dimensions.length === 1 || isHorizontal(theirs);
    const ours = isOwn ? base.coordinates.find(rivals) : undefined;
    if (ours) throw mismatch([base, other], [ours, theirs], "they are different kinds of axis");
  }
}

/** Checks two axes that no common coordinate ties together. */
function checkBare(cubes: readonly [Cube, Cube], dimensions: readonly [string, string]): void {
  const [ours, theirs] = cubes.map((cube, i) => cube.dimensionCoordinate(dimensions[i]));
  if (ours && theirs) {
    const isNamed = ours.standardName !== undefined && theirs.standardName !== undefined;
    const order = isNamed ? "they are different kinds of axis" : pairCells(ours, theirs);
    if (typeof order === "string") throw mismatch(cubes, [ours, theirs], order);
  }
  const [a, b] = cubes.map((cube, i) => lengthAlong(cube, dimensions[i]));
  if (a === b) return;
  const names = cubes.map(shortName).join(" and ");
  throw new GribError("mismatch", `${names} have ${a} and ${b} points along ${dimensions[0]}`);
}

/**
 * Gives `other` the names and the order of cells of the axes that it shares with `base`. It must
 * have no axis of length one. Throws where the two have the same axis with different cells.
 */
export function matchAxes(base: Cube, other: Cube): Cube {
  let free = base.dimensions.filter((_, axis) => base.shape[axis] !== 1);
  const names = new Map<string, string>();
  const picks = new Map<string, number[] | { step: number }>();
  for (const dimension of other.dimensions) {
    const found = counterpart(base, other, dimension, free);
    if (!found) continue;
    const { name, keys } = found;
    free = free.filter((each) => each !== name);
    names.set(dimension, name);
    if (!keys || keys.some(({ isLazy }) => isLazy)) {
      checkBare([base, other], [name, dimension]);
      continue;
    }
    const order = pairCells(...keys, true);
    if (typeof order === "string") throw mismatch([base, other], keys, order);
    if (order.every((at, i) => at === i)) continue;
    picks.set(
      dimension,
      order.every((at, i) => at === order.length - 1 - i) ? { step: -1 } : order,
    );
  }
  for (const dimension of other.dimensions.filter((name) => !names.has(name))) {
    checkIndependent(base, other, dimension, free);
    const isTaken = [...names.values()].includes(dimension);
    if (isTaken) names.set(dimension, `${dimension}_2`);
  }
  const picked = picks.size > 0 ? other.isel(Object.fromEntries(picks)) : other;
  return renameDimensions(picked, Object.fromEntries(names));
}
