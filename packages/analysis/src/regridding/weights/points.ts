import { GribError } from "@grib/errors";
import { gridPositions, gridShape, gridSize } from "@grib/geo";
import type { Grid, PointGrid } from "@grib/geo";
import { toVector } from "@grib/geo/internal";
import type { Emit } from "./axis";
import { rowLocator } from "./locator";
import type { Locator } from "./locator";
import { pointTree, scatteredLocator } from "./scattered";
import { MatrixBuilder } from "./sparse";
import type { SparseWeights } from "./sparse";

/** True positions in degrees. */
export interface Places {
  readonly latitudes: ArrayLike<number>;
  readonly longitudes: ArrayLike<number>;
}

/** Options of `pointWeights`. */
export interface PointOptions {
  /** Gives a place outside the grid the value of the nearest point. Default: it is missing. */
  readonly extrapolate?: boolean;
}

/** Part of a reduced or HEALPix grid is searched as the whole, less the cells that it lacks. */
function partLocator(part: NonNullable<PointGrid["parent"]>): Locator {
  const whole = rowLocator(part.grid);
  const places = new Map<number, number>();
  part.cells.forEach((cell, at) => places.set(cell, at));
  const hasPole = [0, 1].map((side) => {
    let isWhole = true;
    whole.poleMean?.(side, (cell) => (isWhole &&= places.has(cell)));
    return isWhole;
  });
  const nearest = (longitude: number, latitude: number): number =>
    places.get(whole.nearest(longitude, latitude)) ?? -1;
  return {
    linear(longitude, latitude, emit) {
      let isWhole = true;
      const isInside = whole.linear(longitude, latitude, (cell, weight) => {
        isWhole &&= cell < 0 ? hasPole[-1 - cell] : places.has(cell);
        emit(places.get(cell) ?? cell, weight);
      });
      return isInside && isWhole;
    },
    nearest,
    covers: (longitude, latitude) =>
      whole.covers(longitude, latitude) && nearest(longitude, latitude) >= 0,
    poleMean(side, emit) {
      if (hasPole[side])
        whole.poleMean?.(side, (cell, weight) => emit(places.get(cell) ?? 0, weight));
    },
  };
}

function locatorOf(grid: Grid): Locator {
  if (grid.kind === "points")
    return grid.parent ? partLocator(grid.parent) : scatteredLocator(grid);
  if (grid.kind !== "spectral" && grid.kind !== "unstructured") return rowLocator(grid);
  // This throws the error that says why the grid has no positions.
  return scatteredLocator({
    kind: "points",
    crs: { kind: "latitude_longitude" },
    shape: [],
    ...gridPositions(grid),
  });
}

/** The term for the poles, if any target has a share in one. */
export function poleTerm(
  shares: MatrixBuilder,
  source: { size: number; poleMean: (side: number, emit: Emit) => void },
): Pick<SparseWeights, "poles"> {
  const matrix = shares.finish();
  if (matrix.indices.length === 0) return {};
  const means = new MatrixBuilder(2, source.size);
  for (const side of [0, 1].filter((used) => matrix.indices.includes(used))) {
    source.poleMean(side, (cell, weight) => means.add(side, cell, weight));
  }
  return { poles: { means: means.finish(), shares: matrix } };
}

/**
 * The weights that sample a grid at some places. `linear` is bilinear between rows and columns, and
 * linear in Delaunay triangles on a mesh or stations. `nearest` goes by distance on the sphere.
 */
export function pointWeights(
  grid: Grid,
  { latitudes, longitudes }: Places,
  method: "linear" | "nearest",
  { extrapolate = false }: PointOptions = {},
): SparseWeights {
  const count = latitudes.length;
  if (longitudes.length !== count) {
    throw new GribError(
      "mismatch",
      `there are ${count} latitudes but ${longitudes.length} longitudes`,
    );
  }
  const locator = locatorOf(grid);
  const size = gridSize(grid);
  const matrix = new MatrixBuilder(count, size);
  const shares = new MatrixBuilder(count, 2);
  const everyPoint = extrapolate ? pointTree(gridPositions(grid)) : undefined;
  for (let at = 0; at < count; at++) {
    const longitude = longitudes[at];
    const latitude = latitudes[at];
    if (Math.abs(latitude) > 90.001) {
      throw new GribError("invalid-argument", `a latitude is from -90 to 90, not ${latitude}`);
    }
    if (!Number.isFinite(longitude + latitude)) continue;
    const found: number[] = [];
    const y = Math.max(-90, Math.min(90, latitude));
    const isInside =
      method === "linear"
        ? locator.linear(longitude, y, (cell, weight) => found.push(cell, weight))
        : locator.covers(longitude, y);
    if (isInside && method === "linear") {
      for (let entry = 0; entry < found.length; entry += 2) {
        if (found[entry] < 0) shares.add(at, -1 - found[entry], found[entry + 1]);
        else matrix.add(at, found[entry], found[entry + 1]);
      }
      continue;
    }
    const cell = isInside
      ? locator.nearest(longitude, y)
      : everyPoint?.nearest(toVector(longitude, y));
    if (cell !== undefined && cell >= 0) matrix.add(at, cell, 1);
  }
  return {
    sourceShape: gridShape(grid),
    targetShape: [count],
    factors: [matrix.finish()],
    ...poleTerm(shares, { size, poleMean: (side, emit) => locator.poleMean?.(side, emit) }),
  };
}
