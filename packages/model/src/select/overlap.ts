import { GribError } from "@grib/errors";
import { areConvertible } from "@grib/units";
import { inUnits, numbersOf } from "../combine/comparable";
import type { Coordinate } from "../coordinates/coordinate";
import { indexCoordinate } from "../cube/indexing";
import type { Cube } from "../cube/cube";
import { applyPicks, intersect } from "./picks";
import type { Picks } from "./picks";

function checkComparable(own: Coordinate, other: Coordinate): void {
  const gregorian = ({ calendar }: Coordinate): string | undefined =>
    calendar === "proleptic_gregorian" ? "standard" : calendar;
  const show = ({ isText, calendar, units }: Coordinate): string =>
    isText ? "text" : (calendar ?? units);
  if (own.shape.length > 1) {
    throw new GribError(
      "invalid-argument",
      `${own.name} spans several axes, so its cells cannot be picked`,
    );
  }
  if (own.isText && other.isText) return;
  if (
    own.isText ||
    other.isText ||
    gregorian(own) !== gregorian(other) ||
    !areConvertible(own.units, other.units)
  ) {
    throw new GribError(
      "mismatch",
      `cannot compare ${own.name} in ${show(own)} with ${show(other)}`,
    );
  }
}

/** For each cell of `own`, 1 if `other` has it too: the point, and the bounds if both have them. */
function sharedCells(own: Coordinate, other: Coordinate): Uint8Array {
  checkComparable(own, other);
  if (own.isText) {
    const labels = new Set(other.labels);
    return Uint8Array.from(own.labels, (label) => Number(labels.has(label)));
  }
  const [a, b] = [numbersOf(own), numbersOf(inUnits(other, own.units))];
  const noise = Math.max(a.noise, b.noise);
  const sorted = Array.from(b.points.keys())
    .filter((at) => !Number.isNaN(b.points[at]))
    .sort((i, j) => b.points[i] - b.points[j]);
  const sameBounds = (i: number, j: number): boolean => {
    const [x, y] = [a.bounds, b.bounds];
    if (x?.length !== own.size * 2 || y?.length !== other.size * 2) return true;
    return [Math.min, Math.max].every(
      (end) => Math.abs(end(x[2 * i], x[2 * i + 1]) - end(y[2 * j], y[2 * j + 1])) <= noise,
    );
  };
  return Uint8Array.from(a.points, (point, i) => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (b.points[sorted[middle]] < point - noise) low = middle + 1;
      else high = middle;
    }
    for (; b.points[sorted[low]] <= point + noise; low++) if (sameBounds(i, sorted[low])) return 1;
    return 0;
  });
}

/** The cells of a 1-D coordinate that another has too, in any units. Throws if there are none. */
export function intersectCoordinates(own: Coordinate, other: Coordinate): Coordinate {
  const mask = sharedCells(own, other);
  if (!mask.includes(1))
    throw new GribError("not-found", `the two of ${own.name} have no cell in common`);
  if (own.dimensions.length === 0) return own;
  return indexCoordinate(own, { [own.dimensions[0]]: Array.from(mask, Boolean) });
}

/** The part of a cube whose cells the given coordinates have too. Throws if there is none. */
export function subset(cube: Cube, ...coordinates: readonly Coordinate[]): Cube {
  let picks: NonNullable<Picks> = new Map();
  for (const other of coordinates) {
    const own = cube.coordinate(other.name);
    const mask = sharedCells(own, other);
    const next =
      mask.includes(1) && intersect(picks, new Map(own.dimensions.map((name) => [name, { mask }])));
    if (!next) throw new GribError("not-found", `${cube.name} has none of ${other.toString()}`);
    picks = next;
  }
  return applyPicks(cube, picks);
}

/** Each cube cut to the cells of the named coordinates that all the cubes have. */
export function extractOverlapping(cubes: readonly Cube[], ...names: readonly string[]): Cube[] {
  if (cubes.length === 0) return [];
  const shared = names.map((name) =>
    cubes.map((cube) => cube.coordinate(name)).reduce(intersectCoordinates),
  );
  return cubes.map((cube) =>
    subset(cube, ...shared.map((each, i) => each.with({ name: cube.coordinate(names[i]).name }))),
  );
}
