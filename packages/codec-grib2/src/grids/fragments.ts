// Runs of keys that several templates share.
import { ieee, orMissing, signed, unsigned } from "@grib/codec-common/internal";
import type { GridTemplate, Layout } from "@grib/codec-common/internal";
import { earthLayout } from "./earth";
import type { EarthKeys } from "./earth";

/** A template whose Earth, unit of angle and flags are written for it. */
export type Template<L extends Layout> = GridTemplate<
  L,
  keyof EarthKeys | keyof typeof angleUnit | keyof typeof flags
>;

/** Flag table 3.3. */
export const flags = { resolutionAndComponentFlags: unsigned(1, "3.3") };

/** Flag table 3.4. */
export const scanning = { scanningMode: unsigned(1, "3.4") };

/** A unit for angles other than the microdegree. */
export const angleUnit = {
  basicAngleOfTheInitialProductionDomain: orMissing(unsigned(4)),
  subdivisionsOfBasicAngle: orMissing(unsigned(4)),
};

/** Longitudes should be from 0 to 360, but negative ones are met. */
export const firstPoint = {
  latitudeOfFirstGridPoint: signed(4),
  longitudeOfFirstGridPoint: signed(4),
};

/** The point at the far corner. */
export const lastPoint = {
  latitudeOfLastGridPoint: signed(4),
  longitudeOfLastGridPoint: signed(4),
};

/** Octets 15 to 67 of latitude/longitude and Gaussian grids. */
export const area = {
  ...earthLayout,
  Ni: orMissing(unsigned(4)),
  Nj: orMissing(unsigned(4)),
  ...angleUnit,
  ...firstPoint,
  ...flags,
  ...lastPoint,
  iDirectionIncrement: orMissing(unsigned(4)),
};

/** The pole of a rotated grid. */
export const rotation = {
  latitudeOfSouthernPole: signed(4),
  longitudeOfSouthernPole: signed(4),
  angleOfRotation: ieee(),
};

/** Octets 15 to 47 of most projections. */
export const plane = { ...earthLayout, Nx: unsigned(4), Ny: unsigned(4), ...firstPoint, ...flags };
