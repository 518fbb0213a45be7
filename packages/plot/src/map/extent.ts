import { gridPositions, gridSize, projection, wrapLongitude } from "@grib/geo";
import type { Grid, RectilinearGrid } from "@grib/geo";
import { finiteRange } from "../colour/range";
import type { Range } from "../colour/range";
import { columnLimits, rowLimits } from "./cells";

/** The part of the Earth that a grid covers, in degrees. `east` is above `west`, by 360 at most. */
export interface Extent {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
  /** Positions all over it, as `[longitude, latitude]`. */
  readonly places: readonly (readonly [number, number])[];
}

const PIECES = 72;

/** The outer edges of a grid in its own system, along x and along y. */
export function ownRanges(grid: RectilinearGrid): [Range, Range] {
  return [finiteRange(columnLimits(grid)) ?? [0, 1], finiteRange(rowLimits(grid)) ?? [0, 1]];
}

function latticeIn([[left, right], [bottom, top]]: readonly Range[]): [number, number][] {
  return Array.from({ length: (PIECES + 1) ** 2 }, (_, at) => [
    left + ((right - left) * (at % (PIECES + 1))) / PIECES,
    bottom + ((top - bottom) * Math.floor(at / (PIECES + 1))) / PIECES,
  ]);
}

function boxExtent([west, east]: Range, [south, north]: Range): Extent {
  const box = { west, east: Math.min(east, west + 360), south, north };
  return {
    ...box,
    places: latticeIn([
      [west, box.east],
      [south, north],
    ]),
  };
}

/** The shortest arc that holds some longitudes, or the whole circle if they leave no real gap. */
function arcOf(longitudes: Float64Array): Range {
  const sorted = longitudes.map((longitude) => wrapLongitude(longitude)).sort();
  const gaps = sorted.map((longitude, at) => (sorted[at + 1] ?? sorted[0] + 360) - longitude);
  const [second = 0, widest = second] = gaps.toSorted().slice(-2);
  if (widest < 15 || (widest < 1.5 * second && sorted.length > 8)) return [-180, 180];
  const west = sorted[(gaps.indexOf(widest) + 1) % sorted.length];
  return [west, west + 360 - widest];
}

function extentOfPlaces(all: readonly (readonly [number, number])[], margin: number): Extent {
  const places = all.filter(([x, y]) => Number.isFinite(x) && Math.abs(y) <= 90);
  if (places.length === 0) return boxExtent([-180, 180], [-90, 90]);
  const [west, east] = arcOf(Float64Array.from(places, ([x]) => x));
  const [south, north] = finiteRange(places.map(([, y]) => y)) ?? [-90, 90];
  const pad = margin * (Math.max(east - west, north - south) || 20);
  const side = Math.min(pad, (360 - (east - west)) / 2);
  const box = boxExtent(
    [west - side, east + side],
    [Math.max(-90, south - pad), Math.min(90, north + pad)],
  );
  return { ...box, places };
}

/** What a grid covers. Points with no stated cells get a margin. */
export function extentOf(grid: Grid): Extent {
  if (grid.kind === "healpix") return boxExtent([-180, 180], [-90, 90]);
  if (grid.kind === "rectilinear") {
    const ranges = ownRanges(grid);
    if (grid.crs.kind === "latitude_longitude") return boxExtent(...ranges);
    const { inverse } = projection(grid.crs);
    return extentOfPlaces(
      latticeIn(ranges).map(([x, y]) => inverse(x, y)),
      0,
    );
  }
  const corners = grid.kind === "points" ? grid.corners : undefined;
  const { latitudes, longitudes } = corners ?? gridPositions(grid);
  const count = Math.min(latitudes.length, 40_000);
  const places = Array.from({ length: count }, (_, at): [number, number] => {
    const point =
      count < latitudes.length
        ? Math.floor(((at * 0.6180339887498949) % 1) * latitudes.length)
        : at;
    return [longitudes[point], latitudes[point]];
  });
  return extentOfPlaces(places, corners ? 0.01 : Math.min(0.1, 0.6 / Math.sqrt(gridSize(grid))));
}
