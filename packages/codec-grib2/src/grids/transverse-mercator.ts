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
} from "@grib/codec-common";
import type { GridReading, ValuesOf } from "@grib/codec-common";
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

/** Some Met Office files give whole degrees. As microdegrees they would be within 40 m of 0°N 0°E. */
function referencePoint(keys: Keys, reading: GridReading): [number, number] {
  const { latitudeOfReferencePoint: latitude, longitudeOfReferencePoint: longitude } = keys;
  checkLatitudes([latitude], reading.perDegree);
  if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360 || (latitude === 0 && longitude === 0)) {
    return [meridian(longitude, reading), latitude / reading.perDegree];
  }
  const message = `the grid's reference point is given as ${latitude} and ${longitude} microdegrees, which are taken to be degrees`;
  reading.onWarning?.({ code: "grid-units", message });
  return [longitude, latitude];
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
    const scale = keys.scaleFactorAtReferencePoint;
    if (!(scale > 0.5 && scale < 2)) {
      throw new GribError("damaged", `the grid's scale factor at its reference point is ${scale}`);
    }
    const [longitude, latitude] = referencePoint(keys, reading);
    const crs = {
      kind: "transverse_mercator",
      // A float32 holds seven digits: 0.9996, not 0.99959999323.
      scaleFactorAtCentralMeridian: Number(scale.toPrecision(7)),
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
