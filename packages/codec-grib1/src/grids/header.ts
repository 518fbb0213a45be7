import { ibm, raw, repeat, unsigned } from "@grib/codec-common/internal";
import type { Key, Layout } from "@grib/codec-common/internal";
import type { Ellipsoid } from "@grib/geo";

/** Octets 1 to 6 of section 2. */
export const header = {
  section2Length: unsigned(3),
  numberOfVerticalCoordinateValues: unsigned(1),
  pvlLocation: unsigned(1),
  dataRepresentationType: unsigned(1, "6"),
};

/** Where the description of the grid starts. */
export const HEADER_OCTETS = 6;

/** `pvlLocation` where no list follows the description. */
export const NO_LISTS = 255;

/** Code table 7: the increments are given. */
export const INCREMENTS = 0x80;

/** Code table 7: the Earth is the spheroid, and not the sphere. */
export const OBLATE = 0x40;

/** The spherical Earth of edition 1. */
export const SPHERE: Ellipsoid = { semiMajorAxis: 6367470, semiMinorAxis: 6367470 };

/** The spheroid of the IAU (1965). */
export const SPHEROID: Ellipsoid = { semiMajorAxis: 6378160, semiMinorAxis: 6356775 };

/** Edition 1 counts millidegrees and metres. */
export const UNITS = { perDegree: 1000, perMetre: 1 };

/** The octets up to the last key of a description. */
export function usedOctets(layout: Layout): number {
  return Object.values(layout).reduce((sum, key) => sum + (key.octets ?? 0), HEADER_OCTETS);
}

/** The same with the reserved octets that end it: descriptions come in 32, 42 or 44 octets. */
export function paddedOctets(layout: Layout): number {
  const used = usedOctets(layout);
  return "Nr" in layout ? 44 : used <= 32 ? 32 : 42;
}

/** What follows a description: reserved octets, vertical coordinates, and the lengths of rows. */
export function lists(
  padding: number,
  verticalCoordinates: number,
  rows: number,
): {
  padding: Key<Uint8Array>;
  vertical: Key<readonly { readonly pv: number }[]>;
  list: Key<readonly { readonly pl: number }[]>;
} {
  return {
    padding: raw(padding),
    vertical: repeat(() => verticalCoordinates, { pv: ibm() }),
    list: repeat(() => rows, { pl: unsigned(2) }),
  };
}
