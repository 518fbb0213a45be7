import { GribError } from "@grib/errors";
import type { PolarStereographic } from "@grib/geo";
import { checkLatitudes } from "./axes";
import { earthOf, storedAngle, storedLongitude } from "./geometry";
import type { Geometry } from "./geometry";
import { meridian, readPlane, writePlane } from "./plane";
import type { PlaneKeys } from "./plane";

/** Flag table 3.5: the south pole is on the projection plane. */
export const SOUTH_POLE = 0x80;
const BIPOLAR = 0x40;

/** The keys of a polar stereographic grid. */
export interface PolarStereographicKeys extends PlaneKeys {
  /** The latitude at which the grid lengths are true. */
  readonly LaD: number;
  readonly orientationOfTheGrid: number;
  readonly projectionCentreFlag: number;
}

/** Refuses a projection with two centres. */
export function checkOneCentre(projectionCentreFlag: number): void {
  if (projectionCentreFlag & BIPOLAR) {
    throw new GribError("unsupported", "bipolar projections (flag table 3.5) are not supported");
  }
}

/** Grids on the polar stereographic projection. */
export const polarStereographicGeometry: Geometry<PolarStereographicKeys> = {
  read(keys, reading) {
    checkOneCentre(keys.projectionCentreFlag);
    checkLatitudes([keys.LaD], reading.perDegree);
    const sign = keys.projectionCentreFlag & SOUTH_POLE || keys.LaD < 0 ? -1 : 1;
    const crs: PolarStereographic = {
      kind: "polar_stereographic",
      straightVerticalLongitudeFromPole: meridian(keys.orientationOfTheGrid, reading),
      latitudeOfProjectionOrigin: sign * 90,
      standardParallel: (sign * Math.abs(keys.LaD)) / reading.perDegree,
      ellipsoid: earthOf(reading),
    };
    return readPlane(crs, keys, reading);
  },

  write(grid, writing) {
    if (grid.kind !== "rectilinear" || grid.crs.kind !== "polar_stereographic") return [];
    const { crs } = grid;
    const sign = Math.sign(crs.latitudeOfProjectionOrigin);
    // Edition 1 has no key for the latitude of true scale: it is always 60°.
    const standardParallel =
      sign * (writing.edition === 1 ? 60 : Math.abs(crs.standardParallel ?? 90));
    const stated = { ...crs, standardParallel, ellipsoid: writing.ellipsoid };
    return writePlane(grid, stated, writing).map((keys) => ({
      ...keys,
      LaD: storedAngle(standardParallel, writing),
      orientationOfTheGrid: storedLongitude(crs.straightVerticalLongitudeFromPole, writing),
      projectionCentreFlag: sign < 0 ? SOUTH_POLE : 0,
    }));
  },
};
