import { GribError } from "@grib/errors";
import type { Crs, Ellipsoid } from "@grib/geo";
import { DEFAULT_EARTH } from "@grib/geo/internal/positions";
import { isEven, spread, stepOf } from "./axes";
import { earthOf, storedAngle, storedLongitude } from "./geometry";
import type { Geometry, GridReading } from "./geometry";
import { checkShape } from "./limit";
import { meridian, ROUNDED_METRES } from "./plane";
import { directions, scanningModeOf } from "./scanning";

const PER_RADIUS = 1e6;

/** The keys of a satellite's image. */
export interface SpaceViewKeys {
  readonly Nx: number;
  readonly Ny: number;
  readonly latitudeOfSubSatellitePoint: number;
  readonly longitudeOfSubSatellitePoint: number;
  /** The apparent diameter of the Earth, in grid lengths. */
  readonly dx: number;
  readonly dy: number;
  /** The sub-satellite point in the whole image, in thousandths of a grid length. */
  readonly Xp: number;
  readonly Yp: number;
  readonly scanningMode: number;
  readonly orientationOfTheGrid: number;
  /** From the Earth's centre, in millionths of its radius. Missing for an orthographic view. */
  readonly Nr: number | null;
  /** The first point of this sector in the whole image. */
  readonly Xo: number;
  readonly Yo: number;
}

/** The width and height of the Earth's disc on the map, in metres. */
function disc({ semiMajorAxis, semiMinorAxis }: Ellipsoid, Nr: number | null): [number, number] {
  const across = Nr === null ? 2 : 2 * Math.asin(PER_RADIUS / Nr) * (Nr / PER_RADIUS - 1);
  return [across * semiMajorAxis, across * semiMinorAxis];
}

function viewOf(keys: SpaceViewKeys, reading: GridReading): Crs {
  const { Nr } = keys;
  const ellipsoid = earthOf(reading);
  const centre = {
    longitudeOfProjectionOrigin: meridian(keys.longitudeOfSubSatellitePoint, reading),
    latitudeOfProjectionOrigin: keys.latitudeOfSubSatellitePoint / reading.perDegree,
    ellipsoid,
  };
  // ECMWF's upright images have an orientation of 180°, since their line numbers grow southwards.
  const orientation = keys.orientationOfTheGrid / reading.perDegree;
  if (orientation !== 0 && !(orientation === 180 && keys.scanningMode === 0)) {
    const reason = `a space view with an orientation of ${orientation}° is not supported`;
    throw new GribError("unsupported", reason);
  }
  if (Nr === null) return { kind: "orthographic", ...centre };
  if (Nr <= PER_RADIUS) throw new GribError("damaged", "the satellite is not above the ground");
  if (centre.latitudeOfProjectionOrigin !== 0) {
    throw new GribError("unsupported", "a space view from off the equator is not supported");
  }
  const perspectivePointHeight = (Nr / PER_RADIUS - 1) * ellipsoid.semiMajorAxis;
  return { kind: "geostationary", ...centre, perspectivePointHeight, sweepAngleAxis: "y" };
}

/** Where an axis puts the sub-satellite point, and the sector origin that keeps that positive. */
function subSatellitePoint(axis: Float64Array, falseOrigin = 0): [number, number] {
  const thousandths = Math.round((1000 * (falseOrigin - axis[0])) / stepOf(axis));
  const origin = Math.max(0, Math.ceil(-thousandths / 1000));
  return [thousandths + 1000 * origin, origin];
}

/** Geostationary and orthographic views. Pixels count from 0, in the direction of scanning. */
export const spaceViewGeometry: Geometry<SpaceViewKeys> = {
  read(keys, reading) {
    const { Nx, Ny, dx, dy } = keys;
    checkShape(Nx, Ny, reading.points);
    if (dx === 0 || dy === 0) throw new GribError("damaged", "the Earth's apparent size is zero");
    const crs = viewOf(keys, reading);
    const [width, height] = disc(earthOf(reading), keys.Nr);
    const direction = directions(keys.scanningMode);
    const xStep = (direction.x * width) / dx;
    const yStep = (direction.y * height) / dy;
    const x = spread((keys.Xo - keys.Xp / 1000) * xStep, (Nx - 1) * xStep, Nx);
    const y = spread((keys.Yo - keys.Yp / 1000) * yStep, (Ny - 1) * yStep, Ny);
    return { kind: "rectilinear", crs, x, y };
  },

  write(grid, writing) {
    if (grid.kind !== "rectilinear") return [];
    const { crs, x, y } = grid;
    if (crs.kind !== "geostationary" && crs.kind !== "orthographic") return [];
    if ([x, y].some((axis) => axis.length < 2 || !isEven(axis, ROUNDED_METRES))) return [];
    const earth = crs.ellipsoid ?? DEFAULT_EARTH;
    const Nr =
      crs.kind === "geostationary"
        ? Math.round((crs.perspectivePointHeight / earth.semiMajorAxis + 1) * PER_RADIUS)
        : null;
    const [width, height] = disc(earth, Nr);
    const [Xp, Xo] = subSatellitePoint(x, crs.falseEasting);
    const [Yp, Yo] = subSatellitePoint(y, crs.falseNorthing);
    const keys = {
      Nx: x.length,
      Ny: y.length,
      latitudeOfSubSatellitePoint: storedAngle(crs.latitudeOfProjectionOrigin, writing),
      longitudeOfSubSatellitePoint: storedLongitude(crs.longitudeOfProjectionOrigin, writing),
      dx: Math.round(width / Math.abs(stepOf(x))),
      dy: Math.round(height / Math.abs(stepOf(y))),
      scanningMode: scanningModeOf(stepOf(x), stepOf(y)),
      orientationOfTheGrid: 0,
    };
    return [{ ...keys, Xp, Yp, Nr, Xo, Yo }];
  },
};
