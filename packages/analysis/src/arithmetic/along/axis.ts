import { dense, reduceGroups, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import { isCyclic, periodOf } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { requireGridPoints } from "../calculate";

/** The axis that a function works along. */
export interface AlongOptions {
  /** A dimension, or a coordinate along one. */
  readonly along: string;
}

/** One axis of a cube. */
export interface CubeAxis {
  readonly dimension: string;
  readonly axis: number;
  readonly length: number;
  /** The numeric coordinate that was named, or else the one that leads the axis. */
  readonly coordinate?: Coordinate;
  /** Where the axis goes once round: how far its coordinate moves in a turn. */
  readonly turn?: number;
}

/** Finds the axis. An unknown name lists those that there are. */
export function axisOf(cube: Cube, { along }: AlongOptions): CubeAxis {
  const dimension = cube.dimensionOf(along);
  if (cube.findCoordinates({ spans: dimension }).some(({ grid }) => grid)) requireGridPoints(cube);
  const axis = cube.dimensions.indexOf(dimension);
  const named = cube.findCoordinate({ name: along, dimensions: [dimension] });
  if (named?.isLazy) {
    throw new GribError(
      "invalid-argument",
      `${named.name} is not in memory: await loadCoordinates(cube)`,
    );
  }
  const coordinate = named && !named.isText ? named : cube.dimensionCoordinate(dimension);
  const turn =
    coordinate && isCyclic(coordinate)
      ? (periodOf(coordinate) ?? 0) * coordinate.direction
      : undefined;
  return { dimension, axis, length: cube.shape[axis], coordinate, turn };
}

/** Throws unless an axis has enough points for a job. */
export function requireLength({ dimension, length }: CubeAxis, least: number, job: string): void {
  if (length >= least) return;
  throw new GribError(
    "mismatch",
    `${job} needs at least ${least} points along ${dimension}, not ${length}`,
  );
}

/** A position and its weight. */
export type Tap = readonly [position: number, weight: number];

/** A weighted sum along an axis for each stencil. It is missing where any of its samples is. */
export function applyStencils(
  data: LazyArray,
  axis: number,
  stencils: readonly (readonly Tap[])[],
): LazyArray {
  const groups = stencils.map((taps) => {
    const merged = new Map<number, number>();
    for (const [position, weight] of taps)
      merged.set(position, (merged.get(position) ?? 0) + weight);
    return { indices: [...merged.keys()], weights: [...merged.values()] };
  });
  return reduceGroups(data, { axis, groups, reducer: reducers.sum, skipMissing: false });
}

/** A coordinate with other cells, each given as its first bound, its point and its last bound. */
export function withCells(
  coordinate: Coordinate,
  cells: readonly (readonly number[])[],
): Coordinate {
  return coordinate.with({
    points: Float64Array.from(cells, ([, point]) => point),
    bounds: dense(Float64Array.from(cells.flatMap(([first, , last]) => [first, last])), [
      cells.length,
      2,
    ]),
    grid: undefined,
    mesh: undefined,
  });
}
