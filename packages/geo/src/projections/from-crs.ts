import { GribError } from "@grib/errors";
import { DEGREE, wrapLongitude } from "../angles";
import type { Crs, Geographic, RotatedPole } from "../crs";
import { DEFAULT_EARTH } from "../ellipsoid";
import { poleRotation } from "../rotation";
import { albers } from "./albers";
import { azimuthalEquidistant } from "./azimuthal-equidistant";
import { cylindricalEqualArea } from "./cylindrical-equal-area";
import { geostationary } from "./geostationary";
import { lambertAzimuthal } from "./lambert-azimuthal";
import { lambertConformal } from "./lambert-conformal";
import { mercator } from "./mercator";
import { obliqueMercator } from "./oblique-mercator";
import { orthographic } from "./orthographic";
import { polarStereographic } from "./polar-stereographic";
import { nowhere } from "./projection";
import type { Projection, UnitProjection } from "./projection";
import { sinusoidal } from "./sinusoidal";
import { stereographic } from "./stereographic";
import { transverseMercator } from "./transverse-mercator";
import { verticalPerspective } from "./vertical-perspective";

type Planar = Exclude<Crs, Geographic | RotatedPole>;

// Axes stored as float32 put a pole up to this many degrees past 90.
const POLE = 90 + 1e-5;

function unitProjection(crs: Planar, e: number, radius: number): UnitProjection {
  switch (crs.kind) {
    case "albers_conical_equal_area":
      return albers(crs, e);
    case "azimuthal_equidistant":
      return azimuthalEquidistant(crs, e);
    case "geostationary":
      return geostationary(crs, e, radius);
    case "lambert_azimuthal_equal_area":
      return lambertAzimuthal(crs, e);
    case "lambert_conformal_conic":
      return lambertConformal(crs, e);
    case "lambert_cylindrical_equal_area":
      return cylindricalEqualArea(crs, e);
    case "mercator":
      return mercator(crs, e);
    case "oblique_mercator":
      return obliqueMercator(crs, e);
    case "orthographic":
      return orthographic(crs, e);
    case "polar_stereographic":
      return polarStereographic(crs, e);
    case "sinusoidal":
      return sinusoidal(crs, e);
    case "stereographic":
      return stereographic(crs, e);
    case "transverse_mercator":
      return transverseMercator(crs, e);
    case "vertical_perspective":
      return verticalPerspective(crs, radius);
    default:
      throw new GribError("unsupported", `unknown grid mapping ${(crs as Crs).kind}`);
  }
}

function planar(crs: Planar): Projection {
  const { semiMajorAxis: radius, semiMinorAxis } = crs.ellipsoid ?? DEFAULT_EARTH;
  if (!(semiMinorAxis > 0 && semiMinorAxis <= radius)) {
    const reason = `no Earth has a semi-major axis of ${radius} m and a semi-minor one of ${semiMinorAxis} m`;
    throw new GribError("invalid-argument", reason);
  }
  const unit = unitProjection(crs, Math.sqrt(1 - (semiMinorAxis / radius) ** 2), radius);
  const { falseEasting = 0, falseNorthing = 0 } = crs;
  return {
    forward(longitude, latitude) {
      if (Math.abs(latitude) > POLE) return nowhere();
      const offset = longitude - unit.centralMeridian;
      // Both edges of the map stay on their own sides.
      const east = Math.abs(offset) <= 180 ? offset : wrapLongitude(offset);
      const [x, y] = unit.forward(east * DEGREE, latitude * DEGREE);
      if (!Number.isFinite(x + y)) return nowhere();
      return [x * radius + falseEasting, y * radius + falseNorthing];
    },
    inverse(x, y) {
      const [east, north] = unit.inverse((x - falseEasting) / radius, (y - falseNorthing) / radius);
      if (!Number.isFinite(east + north) || Math.abs(north) > POLE * DEGREE) return nowhere();
      return [wrapLongitude(east / DEGREE + unit.centralMeridian), north / DEGREE];
    },
  };
}

/** Whether a system's coordinates are degrees (plain or about a moved pole), and not metres. */
export function isAngular(crs: Crs): crs is Geographic | RotatedPole {
  return crs.kind === "latitude_longitude" || crs.kind === "rotated_latitude_longitude";
}

/**
 * The conversions between true positions and a system's coordinates. Longitudes come back from
 * -180 to 180, except that plain longitudes and latitudes pass unchanged.
 */
export function projection(crs: Crs): Projection {
  if (!isAngular(crs)) return planar(crs);
  if (crs.kind === "rotated_latitude_longitude") return poleRotation(crs);
  return { forward: (longitude, latitude) => [longitude, latitude], inverse: (x, y) => [x, y] };
}
