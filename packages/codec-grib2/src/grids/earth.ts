import { orMissing, unsigned } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Ellipsoid } from "@grib/geo";

/** Octets 15 to 30 of most templates. */
export const earthLayout = {
  shapeOfTheEarth: unsigned(1, "3.2"),
  scaleFactorOfRadiusOfSphericalEarth: orMissing(unsigned(1)),
  scaledValueOfRadiusOfSphericalEarth: orMissing(unsigned(4)),
  scaleFactorOfEarthMajorAxis: orMissing(unsigned(1)),
  scaledValueOfEarthMajorAxis: orMissing(unsigned(4)),
  scaleFactorOfEarthMinorAxis: orMissing(unsigned(1)),
  scaledValueOfEarthMinorAxis: orMissing(unsigned(4)),
};

/** The keys that give the shape of the Earth. */
export type EarthKeys = ValuesOf<typeof earthLayout>;

// Code table 3.2: the code, then the semi-major and semi-minor axes in metres.
const NAMED_SHAPES = [
  [0, 6367470, 6367470],
  [2, 6378160, 6356775],
  [5, 6378137, 6356752.314245179],
  [4, 6378137, 6356752.314140356],
  [6, 6371229, 6371229],
  [8, 6371200, 6371200],
  [9, 6377563.396, 6356256.909237285],
  [11, 695990000, 695990000],
];
const GIVEN_RADIUS = 1;
const GIVEN_KILOMETRES = 3;
const GIVEN_METRES = 7;
const GEOMAGNETIC = 10;

type Scaled = readonly [value: number | null | undefined, factor: number | null | undefined];

/** A length in metres, or NaN. One that is the Earth's but for a power of ten is put right. */
function metres([value, factor]: Scaled, unit: number, options: WarningOptions): number {
  if (!value) return NaN;
  const stated = (value * unit) / 10 ** (factor ?? 0);
  const excess = Math.floor(Math.log10(value)) - 6;
  const likely = excess > 0 ? value / 10 ** excess : value * 10 ** -excess;
  if (likely < 6.35e6 || likely > 6.39e6 || Math.abs(likely - stated) < 1) return stated;
  const message = `an axis of the Earth is given as ${stated} m, and is taken to be ${likely} m`;
  options.onWarning?.({ code: "earth-shape", message });
  return likely;
}

/** The Earth that a template's keys describe, if they describe one. */
export function readEarth(
  keys: Partial<EarthKeys>,
  options: WarningOptions,
): Ellipsoid | undefined {
  const shape = keys.shapeOfTheEarth;
  if (shape === GEOMAGNETIC) {
    throw new GribError(
      "unsupported",
      "geomagnetic coordinates (Earth shape 10) are not supported",
    );
  }
  let [, major, minor] = NAMED_SHAPES.find(([code]) => code === shape) ?? [NaN, NaN, NaN];
  if (shape === GIVEN_RADIUS) {
    const { scaledValueOfRadiusOfSphericalEarth, scaleFactorOfRadiusOfSphericalEarth } = keys;
    const radius: Scaled = [
      scaledValueOfRadiusOfSphericalEarth,
      scaleFactorOfRadiusOfSphericalEarth,
    ];
    major = minor = metres(radius, 1, options);
  } else if (shape === GIVEN_KILOMETRES || shape === GIVEN_METRES) {
    const unit = shape === GIVEN_METRES ? 1 : 1000;
    major = metres(
      [keys.scaledValueOfEarthMajorAxis, keys.scaleFactorOfEarthMajorAxis],
      unit,
      options,
    );
    minor = metres(
      [keys.scaledValueOfEarthMinorAxis, keys.scaleFactorOfEarthMinorAxis],
      unit,
      options,
    );
  }
  return minor <= major ? { semiMajorAxis: major, semiMinorAxis: minor } : undefined;
}

function scaled(length: number): [value: number, factor: number] {
  const factor = Number.isInteger(length) || length > 4e7 ? 0 : 2;
  return [Math.round(length * 10 ** factor), factor];
}

/** The keys for an Earth: its code where it has one, and otherwise its axes to a centimetre. */
export function writeEarth({ semiMajorAxis, semiMinorAxis }: Ellipsoid): EarthKeys {
  // Codes 8 and 9 also name a datum, and older readers do not know them.
  const named = NAMED_SHAPES.find(
    ([code, major, minor]) =>
      code < 8 && major === semiMajorAxis && Math.abs(minor - semiMinorAxis) < 5e-5,
  );
  const given = semiMajorAxis === semiMinorAxis ? GIVEN_RADIUS : GIVEN_METRES;
  const shapeOfTheEarth = named?.[0] ?? given;
  const absent = [null, null];
  const radius = shapeOfTheEarth === GIVEN_RADIUS ? scaled(semiMajorAxis) : absent;
  const major = shapeOfTheEarth === GIVEN_METRES ? scaled(semiMajorAxis) : absent;
  const minor = shapeOfTheEarth === GIVEN_METRES ? scaled(semiMinorAxis) : absent;
  return {
    shapeOfTheEarth,
    scaleFactorOfRadiusOfSphericalEarth: radius[1],
    scaledValueOfRadiusOfSphericalEarth: radius[0],
    scaleFactorOfEarthMajorAxis: major[1],
    scaledValueOfEarthMajorAxis: major[0],
    scaleFactorOfEarthMinorAxis: minor[1],
    scaledValueOfEarthMinorAxis: minor[0],
  };
}
