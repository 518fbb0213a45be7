import { projection } from "@grib/geo";
import type { HealpixGrid, RectilinearGrid, ReducedGrid } from "@grib/geo";
import { chordSquared, isAngular, toVector } from "@grib/geo/internal";
import { Axis, periodOfX } from "./axis";
import type { Emit } from "./axis";
import { Rings } from "./rings";

/** Finds true positions, in degrees, among the points of a grid. */
export interface Locator {
  /**
   * Emits the cells around a position, and tells whether it is inside. The cells -1 and -2 stand for
   * the south and the north pole of the grid's own system.
   */
  linear(longitude: number, latitude: number, emit: Emit): boolean;
  /** The cell with the nearest point. */
  nearest(longitude: number, latitude: number): number;
  /** Whether a position is in one of the cells. */
  covers(longitude: number, latitude: number): boolean;
  /** Emits the cells that make the value at the south (0) or north (1) pole. */
  poleMean?(side: number, emit: Emit): void;
}

function ringLocator(grid: RectilinearGrid | ReducedGrid | HealpixGrid): Locator {
  const { forward } = projection(grid.crs);
  const rings = new Rings(grid);
  const stated = grid.kind === "rectilinear" ? grid : undefined;
  const rows = stated ? new Axis(stated.y) : rings.latitudes;
  return {
    linear(longitude, latitude, emit) {
      const [x, y] = forward(longitude, latitude);
      let isInside = true;
      const share = rings.across(y, (rank, across) => {
        isInside &&= rings.along(rank, x, (cell, along) => emit(cell, across * along));
      });
      if (share > 0) emit(y > 0 ? -2 : -1, share);
      return isInside && share >= 0;
    },
    nearest: (longitude, latitude) => rings.nearest(...forward(longitude, latitude)),
    covers(longitude, latitude) {
      const [x, y] = forward(longitude, latitude);
      const ring = rings.rings[rings.latitudes.nearestRank(y)];
      if (ring === rings.polarRing(Number(y > 0))) return true;
      return rows.covers(y, stated?.yBounds) && ring.axis().covers(x, stated?.xBounds);
    },
    poleMean: (side, emit) => rings.poleMean(side, emit),
  };
}

function projectedLocator(grid: RectilinearGrid): Locator {
  const { forward, inverse } = projection(grid.crs);
  const columns = new Axis(grid.x, periodOfX(grid.crs));
  const rows = new Axis(grid.y);
  // Where a map shears, the nearest point on the ground need not be the nearest on the map.
  const reach = /conformal|mercator|stereographic/.test(grid.crs.kind) ? 1 : 2;
  const ranksAround = (axis: Axis, value: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, at) => axis.nearestRank(value) + at - reach).filter(
      (rank) => rank >= 0 && rank < axis.sorted.length,
    );
  return {
    linear(longitude, latitude, emit) {
      const [x, y] = forward(longitude, latitude);
      let isInside = false;
      rows.linear(y, (row, across) => {
        isInside = columns.linear(x, (column, along) =>
          emit(row * grid.x.length + column, across * along),
        );
      });
      return isInside;
    },
    nearest(longitude, latitude) {
      const [x, y] = forward(longitude, latitude);
      const point = toVector(longitude, latitude);
      const nearColumns = ranksAround(columns, x);
      let [best, least] = [-1, Infinity];
      for (const row of ranksAround(rows, y)) {
        for (const column of nearColumns) {
          const position = inverse(columns.sorted[column], rows.sorted[row]);
          const distance = chordSquared(point, toVector(position[0], position[1]));
          if (distance < least) {
            [best, least] = [rows.indexAt(row) * grid.x.length + columns.indexAt(column), distance];
          }
        }
      }
      return best;
    },
    covers(longitude, latitude) {
      const [x, y] = forward(longitude, latitude);
      return columns.covers(x, grid.xBounds) && rows.covers(y, grid.yBounds);
    },
  };
}

/** The locator of a grid whose points lie in rows. */
export function rowLocator(grid: RectilinearGrid | ReducedGrid | HealpixGrid): Locator {
  return grid.kind === "rectilinear" && !isAngular(grid.crs)
    ? projectedLocator(grid)
    : ringLocator(grid);
}
