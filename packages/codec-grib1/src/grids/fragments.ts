// Runs of keys that several grids share.
import { ibm, orMissing, raw, signed, unsigned } from "@grib/codec-common/internal";
import type { GridTemplate, Layout } from "@grib/codec-common/internal";

/** A grid description whose flags and reserved octets are written for it. */
export type Template<L extends Layout> = GridTemplate<
  L,
  keyof typeof flags | "reserved" | "reservedOctet"
>;

/** Code table 7. */
export const flags = { resolutionAndComponentFlags: unsigned(1, "7") };

/** Code table 8. */
export const scanning = { scanningMode: unsigned(1, "8") };

/** In millidegrees, as all angles are. */
export const firstPoint = {
  latitudeOfFirstGridPoint: signed(3),
  longitudeOfFirstGridPoint: signed(3),
};

/** The point at the far corner. */
export const lastPoint = {
  latitudeOfLastGridPoint: signed(3),
  longitudeOfLastGridPoint: signed(3),
};

/** Octets 7 to 25 of latitude/longitude and Gaussian grids. */
export const area = {
  Ni: orMissing(unsigned(2)),
  Nj: orMissing(unsigned(2)),
  ...firstPoint,
  ...flags,
  ...lastPoint,
  iDirectionIncrement: orMissing(unsigned(2)),
};

/** Octets 29 to 42 of a rotated grid. */
export const rotation = {
  reserved: raw(4),
  latitudeOfSouthernPole: signed(3),
  longitudeOfSouthernPole: signed(3),
  angleOfRotation: ibm(),
};

/** Octets 7 to 17 of most projections. */
export const plane = { Nx: unsigned(2), Ny: unsigned(2), ...firstPoint, ...flags };

/** Octets 21 to 28 of polar stereographic and conic grids. */
export const spacing = {
  DxInMetres: unsigned(3),
  DyInMetres: unsigned(3),
  projectionCentreFlag: unsigned(1),
  ...scanning,
};
