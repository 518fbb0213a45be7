import { dense, elementwise, index } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { isCyclic } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";

/** How to carry a field to the points of a neighbouring grid. */
export interface Move {
  /** Along how many axes it interpolates. */
  readonly axes: number;
  apply(data: LazyArray): LazyArray;
}

/** For each new point: the two old ones around it, and how far it is from the first to the second. */
interface Blend {
  readonly lower: number[];
  readonly upper: number[];
  readonly weights: number[];
}

/** As a fraction of a cell: nearer than this is the same point, rounded differently. */
const SAME = 0.01;

function blendOf(from: Coordinate, to: Coordinate): Blend | undefined {
  const sign = from.direction;
  if (sign === 0) return undefined;
  const old = Array.from(from.values, (value) => value * sign);
  const wraps = from.axis === "X" && isCyclic(from);
  if (wraps) old.push(old[0] + 360);
  const middle = (old[0] + old[old.length - 1]) / 2;
  const blend: Blend = { lower: [], upper: [], weights: [] };
  for (const value of to.values) {
    const turns = from.axis === "X" ? Math.round((value * sign - middle) / 360) : 0;
    const at = value * sign - 360 * turns;
    let [low, high] = [0, old.length - 1];
    while (high - low > 1) {
      const half = (low + high) >> 1;
      if (old[half] <= at) low = half;
      else high = half;
    }
    const weight = at === old[low] ? 0 : (at - old[low]) / (old[high] - old[low]);
    // A staggered grid reaches half a cell past the other's edge. Any further, it is another grid.
    if (!(Math.abs(weight - 0.5) <= 1 + SAME)) return undefined;
    if (Math.abs(weight) < SAME) high = low;
    else if (Math.abs(weight - 1) < SAME) low = high;
    blend.lower.push(low % from.size);
    blend.upper.push(high % from.size);
    blend.weights.push(low === high ? 0 : weight);
  }
  return blend;
}

function along(data: LazyArray, fromEnd: number, { lower, upper, weights }: Blend): LazyArray {
  const axis = data.shape.length - fromEnd;
  const take = (points: number[]) =>
    index(
      data,
      data.shape.map((_, i) => (i === axis ? points : null)),
    );
  if (!weights.some(Boolean)) {
    return lower.length === data.shape[axis] && lower.every((point, i) => point === i)
      ? data
      : take(lower);
  }
  const part = (points: number[], shares: number[]) =>
    elementwise(
      "multiply",
      take(points),
      dense(Float32Array.from(shares), fromEnd === 2 ? [shares.length, 1] : [shares.length]),
    );
  const complements = weights.map((weight) => 1 - weight);
  return elementwise("add", part(lower, complements), part(upper, weights));
}

/** Linear interpolation from one cube's last two axes to another's, if the first covers the second. */
export function staggering(from: Cube, to: Cube): Move | undefined {
  const [y, x] = [-2, -1].map((axis) => {
    const [old, next] = [from, to].map((cube) =>
      cube.findCoordinate(cube.dimensions.at(axis) ?? ""),
    );
    const isAlike =
      old && next?.name === old.name && JSON.stringify(old.crs) === JSON.stringify(next.crs);
    return isAlike ? blendOf(old, next) : undefined;
  });
  if (!x || !y) return undefined;
  return {
    axes: [y, x].filter(({ weights }) => weights.some(Boolean)).length,
    apply: (data) => along(along(data, 2, y), 1, x),
  };
}
