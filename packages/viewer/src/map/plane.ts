import { periodOfX } from "@grib/analysis/internal";
import { DEGREE, gridPositions, isAngular, projection, wrapLongitude } from "@grib/geo";
import type { Grid, Pair, Projection } from "@grib/geo";

/** The flat map of a grid. Its coordinates run from 0 to 1, rightwards and downwards. */
export interface Plane extends Projection {
  /** Width over height. */
  readonly aspect: number;
  /** About how many degrees the map is high. */
  readonly degrees: number;
}

interface Sheet extends Projection {
  readonly x: Pair;
  readonly y: Pair;
  readonly isAngular: boolean;
  /** The distance in x after which the world repeats. */
  readonly period?: number;
}

const METRES_PER_DEGREE = 111_000;
const PLAIN: Projection = { forward: (x, y) => [x, y], inverse: (x, y) => [x, y] };

function extremes(values: Float64Array): Pair {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

const padded = ([low, high]: Pair, margin: number): Pair => [low - margin, high + margin];
const stepOf = (axis: Float64Array): number => Math.abs(axis[1] - axis[0]) || 0;

/** The shortest run of longitudes that holds them all: the circle, less its widest gap. */
function longitudeSpan(longitudes: Float64Array): Pair {
  const isUsed = new Uint8Array(360);
  for (const longitude of longitudes) isUsed[Math.floor(wrapLongitude(longitude, 0))] = 1;
  const used = [...isUsed.keys()].filter((degree) => isUsed[degree]);
  const gaps = used.map((degree, at) => wrapLongitude(degree - (used.at(at - 1) ?? 0), 0));
  const west = used[gaps.indexOf(Math.max(...gaps))] ?? 0;
  return extremes(longitudes.map((longitude) => wrapLongitude(longitude, west)));
}

function sheetOf(grid: Grid): Sheet {
  if (grid.kind === "rectilinear") {
    const own = grid.crs.kind === "latitude_longitude" ? PLAIN : projection(grid.crs);
    const [dx, dy] = [stepOf(grid.x), stepOf(grid.y)];
    const x = padded(extremes(grid.x), (dx || dy) / 2);
    const y = padded(extremes(grid.y), (dy || dx) / 2);
    return { ...own, x, y, isAngular: isAngular(grid.crs), period: periodOfX(grid.crs) };
  }
  const { longitudes, latitudes } = gridPositions(grid);
  const [x, y] = [longitudeSpan(longitudes), extremes(latitudes)];
  const spacing = Math.max(x[1] - x[0], y[1] - y[0]) / Math.sqrt(latitudes.length) || 1;
  return { ...PLAIN, x: padded(x, spacing), y: padded(y, spacing), isAngular: true, period: 360 };
}

/** A grid's own projection where it has one, and otherwise longitude against latitude. */
export function planeOf(grid: Grid): Plane {
  const sheet = sheetOf(grid);
  const { period = Infinity, isAngular } = sheet;
  const [west, east] = isAngular && sheet.x[1] - sheet.x[0] > 359 ? [-180, 180] : sheet.x;
  const limit = isAngular ? 90 : Infinity;
  const [south, north] = sheet.y.map((y) => Math.max(-limit, Math.min(limit, y)));
  const [width, height, middle] = [east - west, north - south, (west + east) / 2];
  // A region keeps its shape at its middle latitude.
  const squeeze =
    isAngular && width < 180 ? Math.max(0.2, Math.cos(((south + north) / 2) * DEGREE)) : 1;
  const degree = isAngular ? 1 : METRES_PER_DEGREE;
  return {
    aspect: (width * squeeze) / height,
    degrees: height / degree,
    forward(longitude, latitude) {
      const [x, y] = sheet.forward(longitude, latitude);
      const near = period === Infinity ? x : x - period * Math.round((x - middle) / period);
      return [(near - west) / width, (north - y) / height];
    },
    inverse(across, down) {
      const [x, y] = [west + across * width, north - down * height];
      const isOff = Math.abs(x - middle) > period / 2 || Math.abs(y) > limit;
      return isOff ? [NaN, NaN] : sheet.inverse(x, y);
    },
  };
}
