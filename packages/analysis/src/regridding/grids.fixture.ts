import { dense, toFloat64 } from "@grib/array";
import {
  gridPositions,
  gridShape,
  healpixGrid,
  octahedralGrid,
  regularGaussianGrid,
} from "@grib/geo";
import { fromVector, toVector } from "@grib/geo/internal";
import { Cube, gridDomain } from "@grib/model";
import { namedGrid } from "./targets";

export const PLAIN = { kind: "latitude_longitude" };
export const ROTATED = {
  kind: "rotated_latitude_longitude",
  gridNorthPoleLatitude: 37.5,
  gridNorthPoleLongitude: 177.5,
};
export const POLAR = {
  kind: "polar_stereographic",
  straightVerticalLongitudeFromPole: -40,
  latitudeOfProjectionOrigin: 90,
};

export const steps = (count, step, first) =>
  new Float64Array(count).map((_, at) => first + at * step);
export const rectilinear = (x, y, crs = PLAIN) => ({ kind: "rectilinear", crs, x, y });

/** A cubed sphere of 6 × n² faces, half of them clockwise. */
export function cubedSphere(n) {
  const cells = Array.from({ length: 6 * n * n }, (_, cell) => {
    const face = Math.floor(cell / (n * n));
    const at = (i, j) => {
      const along = [(cell % n) + i, (Math.floor(cell / n) % n) + j].map((k) =>
        Math.tan(((k / n - 0.5) * Math.PI) / 2),
      );
      return fromVector(along.toSpliced(face >> 1, 0, face & 1 ? 1 : -1));
    };
    return { centre: at(0.5, 0.5), corners: [at(0, 0), at(1, 0), at(1, 1), at(0, 1)] };
  });
  const positions = (pairs) => ({
    longitudes: Float64Array.from(pairs, (pair) => pair[0]),
    latitudes: Float64Array.from(pairs, (pair) => pair[1]),
  });
  const corners = { perCell: 4, ...positions(cells.flatMap((cell) => cell.corners)) };
  return {
    kind: "points",
    crs: PLAIN,
    shape: [cells.length],
    ...positions(cells.map(({ centre }) => centre)),
    corners,
  };
}

/** The points of a grid as a curvilinear one, without corners. */
export const curvilinear = (grid) => ({
  kind: "points",
  crs: PLAIN,
  shape: gridShape(grid),
  ...gridPositions(grid),
});

export const GLOBAL = {
  regular: namedGrid("10x10"),
  shifted: rectilinear(steps(25, -15, 180), steps(12, 15, -82.5)),
  gaussian: regularGaussianGrid(7),
  octahedral: octahedralGrid(6),
  rotated: rectilinear(steps(30, 12, 3), steps(15, 12, -84), ROTATED),
  healpix: healpixGrid(4, "nested"),
  mesh: cubedSphere(7),
};

export const REGIONAL = {
  polar: rectilinear(steps(21, 3e5, -3e6), steps(18, 3e5, -2.5e6), POLAR),
  curvilinear: curvilinear(rectilinear(steps(20, 2, -20), steps(16, 2, -15), ROTATED)),
};

/** A field that is smooth over the whole sphere, with a range of about 4. */
export function smooth(longitude, latitude) {
  const [x, y, z] = toVector(longitude, latitude);
  return 10 + x + 0.5 * y * z + 1.5 * z;
}

/** The values of a function at a grid's points. */
export function sampled(grid, field = smooth) {
  const { longitudes, latitudes } = gridPositions(grid);
  return latitudes.map((latitude, at) => field(longitudes[at], latitude, at));
}

export function cubeOn(grid, field = smooth, metadata = {}) {
  const { shape, ...domain } = gridDomain(grid);
  return new Cube({
    standardName: "air_temperature",
    units: "K",
    ...domain,
    data: dense(sampled(grid, field), shape),
    ...metadata,
  });
}

export const valuesOf = async (cube) => toFloat64(await cube.read());

/** The largest difference, which is NaN if any value is missing. */
export const largestGap = (a, b) =>
  a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);
