import type { Conic } from "@grib/geo";
import { checkLatitudes } from "./axes";
import { earthOf, storedAngle, storedLongitude } from "./geometry";
import type { Geometry } from "./geometry";
import { meridian, readPlane, writePlane } from "./plane";
import type { PlaneKeys } from "./plane";
import { checkOneCentre, SOUTH_POLE } from "./polar-stereographic";

/** The keys of a Lambert conformal or Albers grid. */
export interface ConicKeys extends PlaneKeys {
  readonly LaD: number;
  readonly LoV: number;
  readonly Latin1: number;
  readonly Latin2: number;
  readonly projectionCentreFlag: number;
  /** Not read: producers fill these with 0 or -90 alike, and none means an oblique cone by it. */
  readonly latitudeOfSouthernPole: number;
  readonly longitudeOfSouthernPole: number;
}

/**
 * Grids on a conic projection. By the WMO's text the grid lengths are true at LaD, but producers and
 * readers take them as lengths on the map, and LaD as its origin. We read them so too, and write a
 * standard parallel as LaD, where the two meanings agree.
 */
export function conicGeometry(kind: Conic["kind"]): Geometry<ConicKeys> {
  return {
    read(keys, reading) {
      checkOneCentre(keys.projectionCentreFlag);
      checkLatitudes([keys.Latin1, keys.Latin2], reading.perDegree);
      const parallels = keys.Latin1 === keys.Latin2 ? [keys.Latin1] : [keys.Latin1, keys.Latin2];
      const origin = Math.abs(keys.LaD) < 90 * reading.perDegree ? keys.LaD : keys.Latin1;
      const crs: Conic = {
        kind,
        standardParallel: parallels.map((latitude) => latitude / reading.perDegree),
        longitudeOfCentralMeridian: meridian(keys.LoV, reading),
        latitudeOfProjectionOrigin: origin / reading.perDegree,
        ellipsoid: earthOf(reading),
      };
      return readPlane(crs, keys, reading);
    },

    write(grid, writing) {
      if (grid.kind !== "rectilinear" || !("longitudeOfCentralMeridian" in grid.crs)) return [];
      const { crs } = grid;
      if (crs.kind !== kind) return [];
      const [first, second = first] = crs.standardParallel;
      return writePlane(grid, { ...crs, ellipsoid: writing.ellipsoid }, writing).map((keys) => ({
        ...keys,
        LaD: storedAngle(crs.latitudeOfProjectionOrigin === second ? second : first, writing),
        LoV: storedLongitude(crs.longitudeOfCentralMeridian, writing),
        Latin1: storedAngle(first, writing),
        Latin2: storedAngle(second, writing),
        projectionCentreFlag: first + second < 0 ? SOUTH_POLE : 0,
        latitudeOfSouthernPole: storedAngle(-90, writing),
        longitudeOfSouthernPole: 0,
      }));
    },
  };
}
