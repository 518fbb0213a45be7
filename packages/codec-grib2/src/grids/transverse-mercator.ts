import {
  checkDirection,
  checkLatitudes,
  checkShape,
  directions,
  earthOf,
  ieee,
  isEven,
  meridian,
  ROUNDED_METRES,
  scanningModeOf,
  signed,
  spread,
  stepOf,
  storedAngle,
  storedLongitude,
  unsigned,
} from "@grib/codec-common/internal";
import type { GridReading, ValuesOf } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { earthLayout } from "./earth";
import { flags, scanning } from "./fragments";
import type { Template } from "./fragments";

// This template alone counts centimetres.
const PER_METRE = 100;

const layout = {
  ...earthLayout,
  Ni: unsigned(4),
  Nj: unsigned(4),
  latitudeOfReferencePoint: signed(4),
  longitudeOfReferencePoint: signed(4),
  ...flags,
  scaleFactorAtReferencePoint: ieee(),
  XR: signed(4),
  YR: signed(4),
  ...scanning,
  Di: unsigned(4),
  Dj: unsigned(4),
  X1: signed(4),
  Y1: signed(4),
  X2: signed(4),
  Y2: signed(4),
};

type Keys = ValuesOf<typeof layout>;

type Origin = [longitude: number, latitude: number, scale: number];

const NATIONAL_GRID: Origin = [-2, 49, 0.9996012717];

function readOrigin(keys: Keys, reading: GridReading): Origin {
  const { latitudeOfReferencePoint: latitude, longitudeOfReferencePoint: longitude } = keys;
  const scale = keys.scaleFactorAtReferencePoint;
  // Met Office files are met with the origin cut to whole numbers: 49, -2 and a scale factor of 0.
  if (latitude === 49 && longitude === -2 && keys.XR === 4e7 && keys.YR === -1e7) {
    const message =
      "the grid's reference point is in whole degrees; it is taken to be the British National Grid";
    reading.onWarning?.({ code: "grid-origin", message });
    return NATIONAL_GRID;
  }
  checkLatitudes([latitude], reading.perDegree);
  if (!(scale > 0.5 && scale < 2)) {
    throw new GribError("damaged", `the grid's scale factor at its reference point is ${scale}`);
  }
  // A float32 holds seven digits: 0.9996, not 0.99959999323.
  return [meridian(longitude, reading), latitude / reading.perDegree, Number(scale.toPrecision(7))];
}

function readAxis(name: "x" | "y", keys: Keys, reading: GridReading): Float64Array {
  const [first, last, count, increment] =
    name === "x" ? [keys.X1, keys.X2, keys.Ni, keys.Di] : [keys.Y1, keys.Y2, keys.Nj, keys.Dj];
  const direction = directions(keys.scanningMode)[name];
  checkDirection(`${name} coordinates`, { first, last, count, direction }, reading);
  const span = last - first || direction * increment * (count - 1);
  if (span === 0 && count > 1) {
    throw new GribError("damaged", "the projected grid has a spacing of zero");
  }
  return spread(first, span, count, PER_METRE);
}

/** Template 3.12. */
export const transverseMercator: Template<typeof layout> = {
  number: 12,
  gridType: "transverse_mercator",
  description: "Transverse Mercator",
  layout,
  read(keys, reading) {
    checkShape(keys.Ni, keys.Nj, reading.points);
    const [longitude, latitude, scale] = readOrigin(keys, reading);
    const crs = {
      kind: "transverse_mercator",
      scaleFactorAtCentralMeridian: scale,
      longitudeOfCentralMeridian: longitude,
      latitudeOfProjectionOrigin: latitude,
      falseEasting: keys.XR / PER_METRE,
      falseNorthing: keys.YR / PER_METRE,
      ellipsoid: earthOf(reading),
    } as const;
    const [x, y] = [readAxis("x", keys, reading), readAxis("y", keys, reading)];
    return { kind: "rectilinear", crs, x, y };
  },
  write(grid, writing) {
    if (grid.kind !== "rectilinear" || grid.crs.kind !== "transverse_mercator") return [];
    const { crs, x, y } = grid;
    if (!isEven(x, ROUNDED_METRES) || !isEven(y, ROUNDED_METRES)) return [];
    const stored = (metres = 0): number => Math.round(metres * PER_METRE);
    const keys = {
      Ni: x.length,
      Nj: y.length,
      latitudeOfReferencePoint: storedAngle(crs.latitudeOfProjectionOrigin, writing),
      longitudeOfReferencePoint: storedLongitude(crs.longitudeOfCentralMeridian, writing),
      scaleFactorAtReferencePoint: crs.scaleFactorAtCentralMeridian,
      XR: stored(crs.falseEasting),
      YR: stored(crs.falseNorthing),
      scanningMode: scanningModeOf(stepOf(x), stepOf(y)),
      Di: stored(Math.abs(stepOf(x))),
      Dj: stored(Math.abs(stepOf(y))),
      X1: stored(x[0]),
      Y1: stored(y[0]),
      X2: stored(x.at(-1)),
      Y2: stored(y.at(-1)),
    };
    return [keys];
  },
};
