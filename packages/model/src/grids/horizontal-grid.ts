import { dense, toFloat64, transpose } from "@grib/array";
import { gridSize, transformPoints } from "@grib/geo";
import type { Crs, Geographic, Grid, PointGrid } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";
import { areConvertible, conversion, isValidUnit } from "@grib/units";
import { isLatitude, isLongitude } from "../coordinates/axis";
import type { Coordinate } from "../coordinates/coordinate";
import { sameList } from "../cube/arrays";
import type { Cube } from "../cube/cube";
import { cellLocator } from "./cell-positions";
import { countsTo } from "./counting";

/** A cube's grid, and the cube's axes that it covers. */
export interface HorizontalGrid {
  readonly grid: Grid;
  /** In the grid's order (y, then x), whatever the cube's. A scalar coordinate adds none. */
  readonly dimensions: readonly string[];
}

const PLAIN: Geographic = { kind: "latitude_longitude" };

function geographic(crs: Crs | undefined): Geographic {
  return crs?.ellipsoid ? { ...PLAIN, ellipsoid: crs.ellipsoid } : PLAIN;
}

/** Values in the units that a `Grid` has: degrees or metres. */
function inGridUnits(values: Float64Array, { units }: Coordinate, crs: Crs): Float64Array {
  if (/^degrees?_?(west|W|south|S)$/.test(units)) return values.map((value) => 0 - value);
  if (/^(degree|m$)/.test(units) || !isValidUnit(units) || units === "1") return values;
  const target = isAngular(crs) ? "degrees" : "m";
  // CF gives a geostationary view in radians of scan, and PROJ in those times the height.
  if (crs.kind === "geostationary" && areConvertible(units, "radian")) {
    const scale = conversion(units, "radian").scale * crs.perspectivePointHeight;
    return values.map((value) => value * scale);
  }
  if (!areConvertible(units, target)) return values;
  const { scale } = conversion(units, target);
  return values.map((value) => value * scale);
}

/** Longitudes stored as 350, 355, 0, 5 become 350, 355, 360, 365. */
function unwrap(values: Float64Array): Float64Array {
  const result = values.slice();
  for (let i = 1; i < result.length; i++) {
    result[i] -= 360 * Math.round((result[i] - result[i - 1]) / 360);
  }
  return result;
}

function isMonotonic(values: Float64Array): boolean {
  const sign = Math.sign(values[1] - values[0]);
  return values.every((value, i) => i === 0 || (value - values[i - 1]) * sign > 0);
}

function rectilinear(x: Coordinate, y: Coordinate, crs: Crs): HorizontalGrid | undefined {
  const shared = x.dimensions.some((name) => y.dimensions.includes(name));
  if (shared || x.shape.length > 1 || y.shape.length > 1) return undefined;
  const edges = (coordinate: Coordinate): Float64Array | undefined =>
    coordinate.bounds?.shape.at(-1) === 2 && coordinate.boundValues
      ? inGridUnits(coordinate.boundValues, coordinate, crs)
      : undefined;
  const stored = inGridUnits(x.values, x, crs);
  const xs = x.direction === 0 && isAngular(crs) ? unwrap(stored) : stored;
  const ys = inGridUnits(y.values, y, crs);
  const dimensions = [...y.dimensions, ...x.dimensions];
  if (!isMonotonic(xs) || !isMonotonic(ys)) {
    const shape = [ys.length, xs.length];
    const everyX = Float64Array.from({ length: shape[0] * shape[1] }, (_, i) => xs[i % shape[1]]);
    const everyY = everyX.map((_, i) => ys[Math.floor(i / shape[1])]);
    const kept = dimensions.length === 2 ? shape : [everyX.length];
    return { grid: pointGrid(crs, kept, everyX, everyY), dimensions };
  }
  const xBounds = edges(x)?.map((edge, i) => edge + (xs[i >> 1] - stored[i >> 1]));
  const yBounds = edges(y);
  const bounds = { ...(xBounds && { xBounds }), ...(yBounds && { yBounds }) };
  return { grid: { kind: "rectilinear", crs, x: xs, y: ys, ...bounds }, dimensions };
}

function pointGrid(
  crs: Crs,
  shape: readonly number[],
  x: Float64Array,
  y: Float64Array,
): PointGrid {
  const target = geographic(crs);
  const at = crs.kind === "latitude_longitude" ? { x, y } : transformPoints(crs, target, { x, y });
  return { kind: "points", crs: target, shape, longitudes: at.x, latitudes: at.y };
}

function scattered(x: Coordinate, y: Coordinate, crs: Crs): HorizontalGrid | undefined {
  const { dimensions } = y;
  const order = dimensions.map((name) => x.dimensions.indexOf(name));
  if (x.dimensions.length !== order.length || order.includes(-1) || order.length > 2) {
    return undefined;
  }
  const aligned = (values: Float64Array, extra: number[] = []): Float64Array =>
    sameList(x.dimensions, dimensions)
      ? values
      : toFloat64(
          transpose(dense(values, [...x.shape, ...extra]), [...order, ...extra.map(() => 2)]),
        );
  const place = (xs: Float64Array, ys: Float64Array): PointGrid =>
    pointGrid(crs, y.shape, inGridUnits(xs, x, crs), inGridUnits(ys, y, crs));
  const grid = place(aligned(x.values), y.values);
  const perCell = y.geometry ? 0 : (y.bounds?.shape.at(-1) ?? 0);
  if (perCell < 3 || x.bounds?.shape.at(-1) !== perCell || !x.boundValues || !y.boundValues) {
    return { grid, dimensions };
  }
  const { latitudes, longitudes } = place(aligned(x.boundValues, [perCell]), y.boundValues);
  return { grid: { ...grid, corners: { perCell, latitudes, longitudes } }, dimensions };
}

function indexed(index: Coordinate): HorizontalGrid | undefined {
  const { grid, dimensions } = index;
  if (!grid) return undefined;
  if (countsTo(index.points, gridSize(grid))) return { grid, dimensions };
  if (grid.kind !== "reduced" && grid.kind !== "healpix") return undefined;
  const locate = cellLocator(grid);
  const x = index.values.map((cell) => locate(cell)[0]);
  const y = index.values.map((cell) => locate(cell)[1]);
  const parent = { grid, cells: index.values };
  return { grid: { ...pointGrid(grid.crs, [index.size], x, y), parent }, dimensions };
}

const found = new WeakMap<readonly Coordinate[], HorizontalGrid | undefined>();

function search({ coordinates }: Cube): HorizontalGrid | undefined {
  const index = coordinates.find(({ grid }) => grid);
  const whole = index && indexed(index);
  const numeric = coordinates.filter(({ isText }) => !isText);
  const longitude = numeric.find(isLongitude);
  const latitude = numeric.find(isLatitude);
  // Positions that were attached to an unstructured grid say more than its number does.
  if (whole && !(whole.grid.kind === "unstructured" && longitude && latitude)) return whole;
  const own = numeric.filter(({ crs }) => crs && crs.kind !== "latitude_longitude");
  const x = own.find((each) => each.axis === "X" && each !== longitude);
  const y = own.find((each) => each.axis === "Y" && each !== latitude);
  const native = x?.crs && y ? (rectilinear(x, y, x.crs) ?? scattered(x, y, x.crs)) : undefined;
  if (native || !longitude || !latitude) return native;
  const crs = geographic(latitude.crs ?? longitude.crs);
  return rectilinear(longitude, latitude, crs) ?? scattered(longitude, latitude, crs);
}

/**
 * The grid that a cube's coordinates describe. Part of an indexed grid, 2-D positions, stations and
 * meshes give a `PointGrid`. Positions that a file holds must be in memory: see `loadCoordinates`.
 */
export function horizontalGrid(cube: Cube): HorizontalGrid | undefined {
  if (!found.has(cube.coordinates)) found.set(cube.coordinates, search(cube));
  return found.get(cube.coordinates);
}
