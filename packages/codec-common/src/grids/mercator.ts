import { GribError } from "@grib/errors";
import { projection } from "@grib/geo/internal/positions";
import type { Mercator } from "@grib/geo";
import { longitudeRange } from "./axes";
import { earthOf, storedAngle, storedLongitude } from "./geometry";
import type { Geometry, GridReading } from "./geometry";
import { readPlane, writePlane } from "./plane";
import type { PlaneKeys } from "./plane";
import { directions } from "./scanning";

/** The keys of a Mercator grid. */
export interface MercatorKeys extends PlaneKeys {
  /** The latitude at which the grid lengths are true. */
  readonly LaD: number;
  readonly latitudeOfLastGridPoint: number;
  readonly longitudeOfLastGridPoint: number;
}

/** GRIB names no central meridian. This picks one that keeps the grid in one piece on the map. */
function centralMeridian(keys: MercatorKeys, { perDegree }: GridReading): number {
  const ends = { first: keys.longitudeOfFirstGridPoint, last: keys.longitudeOfLastGridPoint };
  const range = longitudeRange({ ...ends, direction: directions(keys.scanningMode).x }, perDegree);
  const west = (((range.west / perDegree) % 360) + 360) % 360;
  const east = west + range.width / perDegree;
  if (east <= (west >= 180 ? 540 : 180)) return 0;
  return east <= 360 ? 180 : Math.round((west + east) / 2) % 360;
}

/** The grid lengths, from the last point where they are not given. */
function lengths(keys: MercatorKeys, crs: Mercator, reading: GridReading): [number, number] {
  const { forward } = projection(crs);
  const at = (longitude: number, latitude: number): number[] =>
    forward(longitude / reading.perDegree, latitude / reading.perDegree);
  const first = at(keys.longitudeOfFirstGridPoint, keys.latitudeOfFirstGridPoint);
  const last = at(keys.longitudeOfLastGridPoint, keys.latitudeOfLastGridPoint);
  const between = (axis: number, count: number): number =>
    (Math.abs(last[axis] - first[axis]) * reading.perMetre) / Math.max(1, count - 1);
  return [keys.Dx || between(0, keys.Nx), keys.Dy || between(1, keys.Ny)];
}

/** Grids on Mercator's projection. */
export const mercatorGeometry: Geometry<MercatorKeys> = {
  read(keys, reading) {
    const standardParallel = keys.LaD / reading.perDegree;
    if (Math.abs(standardParallel) >= 90) {
      throw new GribError("damaged", `a Mercator grid cannot be true at ${standardParallel}°`);
    }
    const crs: Mercator = {
      kind: "mercator",
      longitudeOfProjectionOrigin: centralMeridian(keys, reading),
      standardParallel,
      ellipsoid: earthOf(reading),
    };
    const [Dx, Dy] = lengths(keys, crs, reading);
    // Both edges of the map are one meridian, and the first point is on the edge that it leaves.
    const edge = crs.longitudeOfProjectionOrigin - 180 * directions(keys.scanningMode).x;
    const onEdge = (keys.longitudeOfFirstGridPoint / reading.perDegree - edge) % 360 === 0;
    const first = onEdge ? { longitudeOfFirstGridPoint: edge * reading.perDegree } : {};
    return readPlane(crs, { ...keys, ...first, Dx, Dy }, reading);
  },

  write(grid, writing) {
    if (grid.kind !== "rectilinear" || grid.crs.kind !== "mercator") return [];
    const { standardParallel = 0 } = grid.crs;
    const stated = { ...grid.crs, standardParallel, ellipsoid: writing.ellipsoid };
    const { x, y } = grid;
    const last = projection(grid.crs).inverse(x[x.length - 1], y[y.length - 1]);
    return writePlane(grid, stated, writing).map((keys) => ({
      ...keys,
      LaD: storedAngle(standardParallel, writing),
      latitudeOfLastGridPoint: storedAngle(last[1], writing),
      longitudeOfLastGridPoint: storedLongitude(last[0], writing),
    }));
  },
};
