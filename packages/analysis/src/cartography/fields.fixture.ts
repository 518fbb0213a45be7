import { dense, toFloat64 } from "@grib/array";
import { gridPositions, healpixGrid, octahedralGrid, regularGaussianGrid, WGS84 } from "@grib/geo";
import { Cube, gridDomain, horizontalGrid } from "@grib/model";

export const PLAIN = { kind: "latitude_longitude" };
export const ROTATED = {
  kind: "rotated_latitude_longitude",
  gridNorthPoleLatitude: 37.5,
  gridNorthPoleLongitude: 177.5,
};
export const LAMBERT = {
  kind: "lambert_conformal_conic",
  standardParallel: [40, 60],
  longitudeOfCentralMeridian: 0,
  latitudeOfProjectionOrigin: 50,
};
export const POLAR = {
  kind: "polar_stereographic",
  straightVerticalLongitudeFromPole: -45,
  latitudeOfProjectionOrigin: 90,
};

export const steps = (start, step, length) =>
  Float64Array.from({ length }, (_, i) => start + i * step);
export const rows = (crs, x, y) => ({ kind: "rectilinear", crs, x, y });
const asPoints = (grid, shape) => ({ kind: "points", crs: PLAIN, shape, ...gridPositions(grid) });
const map = (crs) => rows(crs, steps(-2e6, 1e5, 41), steps(-2e6, 1e5, 41));

/** One grid of each kind. All but the polar one cover western Europe. */
export const GRIDS = {
  regular: rows(PLAIN, steps(0, 2, 180), steps(90, -2, 91)),
  repeated: rows(PLAIN, steps(-180, 2, 181), steps(-90, 2, 91)),
  gaussian: regularGaussianGrid(48),
  reduced: octahedralGrid(48),
  healpix: healpixGrid(32, "nested"),
  rotated: rows(ROTATED, steps(340, 1, 41), steps(-20, 1, 41)),
  lambert: map(LAMBERT),
  ellipsoidal: map({ ...LAMBERT, ellipsoid: WGS84 }),
  polar: map(POLAR),
  curvilinear: asPoints(map(LAMBERT), [41, 41]),
  scattered: asPoints(healpixGrid(24), [12 * 24 * 24]),
};

/** A field that is a function of true longitude and latitude, in degrees. */
export function fieldOn(grid, valueAt, metadata = {}) {
  const { shape, ...domain } = gridDomain(grid);
  const { longitudes, latitudes } = gridPositions(grid);
  const data = dense(
    latitudes.map((latitude, at) => valueAt(longitudes[at], latitude)),
    shape,
  );
  return new Cube({ longName: "field", units: "K", ...domain, data, ...metadata });
}

export const valuesOf = async (cube) => Array.from(toFloat64(await cube.read()));
export const positionsOf = (cube) => gridPositions(horizontalGrid(cube).grid);

/** The largest difference from a function of position. It is NaN if any value is missing. */
export async function largestError(cube, valueAt) {
  const { longitudes, latitudes } = positionsOf(cube);
  const errors = (await valuesOf(cube)).map((value, at) =>
    Math.abs(value - valueAt(longitudes[at], latitudes[at])),
  );
  return errors.reduce((a, b) => Math.max(a, b));
}

export const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
export const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
