import { broadcastTo, dense, reshape, toFloat64, transpose } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import { decodeTimes } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { areConvertible, converter, isValidUnit } from "@grib/units";
import { countUp, sizeAlong } from "../groups/partition";

/** An array on some of a cube's axes. */
export interface OnAxes<Data extends AnyArray = AnyArray> {
  readonly data: Data;
  readonly dimensions: readonly string[];
}

/** Lays an array out on the named axes of a cube, repeating it along those that it lacks. */
export function spreadOver(
  { data, dimensions }: OnAxes,
  cube: Cube,
  to: readonly string[],
): AnyArray {
  const order = to.map((name) => dimensions.indexOf(name)).filter((axis) => axis >= 0);
  const lengths = to.map((name) => sizeAlong(cube, [name]));
  const own = lengths.map((length, axis) => (dimensions.includes(to[axis]) ? length : 1));
  return broadcastTo(reshape(transpose(data, order), own), lengths);
}

/** A coordinate's point at each position of some axes, in row-major order. */
export function alignedValues(
  coordinate: Coordinate,
  cube: Cube,
  to: readonly string[],
): ArrayLike<number> | ArrayLike<string> {
  const { isText, size, shape, dimensions } = coordinate;
  const data = dense(isText ? countUp(size) : coordinate.values, shape);
  const spread = spreadOver({ data, dimensions }, cube, to);
  const numbers = "data" in spread ? toFloat64(spread) : [];
  if (!isText) return numbers;
  const { labels } = coordinate;
  return Array.from(numbers, (at) => labels[at]);
}

function samePoints(a: Coordinate, b: Coordinate): boolean {
  if (a.isText || b.isText) return a.labels.every((label, i) => label === b.labels[i]);
  if (a.calendar && b.calendar) {
    const [first, second] = [decodeTimes(a), decodeTimes(b)];
    // Formats date an interval at its middle or at its end, but they agree on its bounds.
    const [x, y] =
      first.bounds && second.bounds ? [first.bounds, second.bounds] : [first.points, second.points];
    return x.every((time, i) => time === y[i]);
  }
  const converts = isValidUnit(a.units) && isValidUnit(b.units) && areConvertible(b.units, a.units);
  const others =
    converts && a.units !== b.units ? b.values.map(converter(b.units, a.units)) : b.values;
  const noise = 1e-6 * a.values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return a.values.every((value, i) => !(Math.abs(value - others[i]) > noise));
}

/** Another cube's data on this cube's axes. Each of its axes must be one of these, with its points. */
export function onAxesOf(cube: Cube, other: Cube): OnAxes {
  const throwMismatch = (reason: string): never => {
    throw new GribError("mismatch", `${other.name} does not fit ${cube.name}: ${reason}`);
  };
  const dimensions = other.dimensions.map((name, axis) => {
    const leader = other.dimensionCoordinate(name);
    const spanned = leader && cube.findCoordinate(leader.name)?.dimensions;
    const own = spanned?.length === 1 ? spanned[0] : name;
    if (!cube.dimensions.includes(own))
      throwMismatch(`it has the axis ${name}, and not only ${cube.dimensions.join(", ")}`);
    const length = sizeAlong(cube, [own]);
    if (length !== other.shape[axis])
      throwMismatch(`it has ${other.shape[axis]} points along ${name}, not ${length}`);
    return own;
  });
  for (const theirs of other.coordinates) {
    const ours = cube.findCoordinate(theirs.name);
    const leads = other.dimensionCoordinate(theirs.dimensions[0]) === theirs;
    const places =
      leads ||
      (theirs.dimensions.length > 0 &&
        (theirs.isText || theirs.axis === "X" || theirs.axis === "Y"));
    if (!places || !ours || ours.isLazy || theirs.isLazy || ours.size !== theirs.size) continue;
    if (theirs.name !== "expver" && !samePoints(ours, theirs))
      throwMismatch(`their ${theirs.name} points differ`);
  }
  return { data: other.data, dimensions };
}
