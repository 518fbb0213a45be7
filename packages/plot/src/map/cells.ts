import { periodOfX } from "@grib/analysis/internal";
import { GribError } from "@grib/errors";
import { healpixPixel, projection, wrapLongitude } from "@grib/geo";
import type { Grid, RectilinearGrid, ReducedGrid } from "@grib/geo";
import { cellRows, isAngular } from "@grib/geo/internal";
import { axisCells, cellEdges } from "../chart/cells";
import { scatteredCells } from "./scattered-cells";
import type { Locate } from "./scattered-cells";

/** True positions in degrees. NaN is nowhere. */
export interface Places {
  readonly latitudes: ArrayLike<number>;
  readonly longitudes: ArrayLike<number>;
}

/** The edges of the rows. The last of a global grid's rows reach the poles. */
export function rowLimits({ x, y, yBounds, crs }: RectilinearGrid): Float64Array {
  const edges = cellEdges(y, yBounds, Math.abs(x[1] - x[0]) || 1);
  if (!isAngular(crs)) return edges;
  const step = yBounds ? 0 : Math.abs(edges[1] - edges[0]) / 2;
  const [low, high] = [edges[0], edges[edges.length - 1]].sort((a, b) => a - b);
  return edges.map((edge) =>
    Math.abs(edge) + (edge === low || edge === high ? step : 0) > 90 ? 90 * Math.sign(edge) : edge,
  );
}

/** The edges of the columns. No cell reaches across a wide gap in the longitudes. */
export function columnLimits({ x, y, xBounds, crs }: RectilinearGrid): Float64Array {
  const edges = cellEdges(x, xBounds, Math.abs(y[1] - y[0]) || 1);
  if (xBounds || !isAngular(crs)) return edges;
  const steps = x.subarray(1).map((point, at) => Math.abs(point - x[at]));
  const usual = steps.sort()[(steps.length - 1) >> 1];
  return edges.map((edge, at) => {
    const reach = edge - x[at >> 1];
    const isGap = Math.abs(reach) > Math.max(10, 3 * usual);
    return isGap ? x[at >> 1] + (Math.sign(reach) * usual) / 2 : edge;
  });
}

function rectilinearCells(grid: RectilinearGrid): Locate {
  const columnAt = axisCells(columnLimits(grid), periodOfX(grid.crs));
  const rowAt = axisCells(rowLimits(grid));
  const cellAt = (x: number, y: number): number => {
    const column = columnAt(x);
    const row = rowAt(y);
    return column < 0 || row < 0 ? -1 : row * grid.x.length + column;
  };
  if (grid.crs.kind === "latitude_longitude") return cellAt;
  const { forward } = projection(grid.crs);
  return (longitude, latitude) => cellAt(...forward(longitude, latitude));
}

function reducedCells(grid: ReducedGrid): Locate {
  const { forward } = projection(grid.crs);
  const bands = cellRows(grid);
  const ascends = bands[0].south < bands[bands.length - 1].south;
  const rowAt = axisCells(
    Float64Array.from(
      bands.flatMap(({ south, north }) => (ascends ? [south, north] : [north, south])),
    ),
  );
  return (longitude, latitude) => {
    const [x, y] = forward(longitude, latitude);
    const row = rowAt(y);
    if (row < 0) return -1;
    const { firstLongitude, step, count } = grid.rows[row];
    const along = wrapLongitude((x - firstLongitude) * (step < 0 ? -1 : 1), -Math.abs(step) / 2);
    const point = Math.round(along / Math.abs(step)) || 0;
    if (point < count) return bands[row].first + point;
    return (count + 0.5) * Math.abs(step) > 360 ? bands[row].first : -1;
  };
}

function locator(grid: Grid): Locate {
  switch (grid.kind) {
    case "rectilinear":
      return rectilinearCells(grid);
    case "reduced":
      return reducedCells(grid);
    case "healpix":
      return (longitude, latitude) => healpixPixel(grid, longitude, latitude);
    case "points": {
      if (!grid.parent) return scatteredCells(grid);
      const whole = locator(grid.parent.grid);
      const places = new Map(Array.from(grid.parent.cells, (cell, at) => [cell, at]));
      return (longitude, latitude) => places.get(whole(longitude, latitude)) ?? -1;
    }
    case "spectral":
      throw new GribError("unsupported", "spherical harmonics have no cells; regrid them first");
    case "unstructured":
      throw new GribError(
        "not-found",
        "the positions of this unstructured grid are not in its file; load it with its grid file",
      );
  }
}

/**
 * Makes the function that gives the number of the cell under each of some places, or -1 outside the
 * grid. Keep the function while the grid stays, and its result while the places do.
 */
export function cellFinder(grid: Grid): (places: Places) => Int32Array {
  const locate = locator(grid);
  return ({ latitudes, longitudes }) => {
    const cells = new Int32Array(latitudes.length);
    for (let at = 0; at < cells.length; at++) {
      const isPlace = Math.abs(latitudes[at]) <= 90 && Number.isFinite(longitudes[at]);
      cells[at] = isPlace ? locate(longitudes[at], latitudes[at]) : -1;
    }
    return cells;
  };
}
