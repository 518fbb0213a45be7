import { orMissing, signed, unsigned } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";

/** Octets 1 to 28 of section 1. */
export const productDefinition = {
  section1Length: unsigned(3),
  table2Version: unsigned(1),
  centre: unsigned(1, "centre"),
  generatingProcessIdentifier: unsigned(1),
  gridDefinition: unsigned(1),
  section1Flags: unsigned(1, "1"),
  indicatorOfParameter: unsigned(1, "2"),
  indicatorOfTypeOfLevel: unsigned(1, "3"),
  /** For a layer, its top in the first octet and its bottom in the second. */
  level: unsigned(2),
  yearOfCentury: unsigned(1),
  month: unsigned(1),
  day: unsigned(1),
  hour: unsigned(1),
  minute: unsigned(1),
  unitOfTimeRange: unsigned(1, "4"),
  P1: unsigned(1),
  P2: unsigned(1),
  timeRangeIndicator: unsigned(1, "5"),
  numberIncludedInAverage: unsigned(2),
  numberMissingFromAveragesOrAccumulations: orMissing(unsigned(1)),
  centuryOfReferenceTimeOfData: unsigned(1),
  subCentre: unsigned(1, "subCentre"),
  decimalScaleFactor: signed(2),
};

/** The values of section 1. */
export type ProductDefinition = ValuesOf<typeof productDefinition>;

export const PRODUCT_OCTETS = 28;

/** Flag table 1. */
export const HAS_GRID = 0x80;
export const HAS_BITMAP = 0x40;

/** Where a scan finds the keys that it reads for every message, from 0. */
export const AT = { centre: 4, flags: 7, year: 12, hour: 15, century: 24, scale: 26 } as const;

/** A year or century with this value marks a climatology, which has no year. */
export const NO_YEAR = 255;

/** The year 2000 is year 100 of century 20. */
export function yearOf(century: number, yearOfCentury: number): number {
  return century === NO_YEAR || yearOfCentury === NO_YEAR
    ? NaN
    : (century - 1) * 100 + yearOfCentury;
}

/** The keys for a year. */
export function yearKeys(
  year: number,
): Record<"centuryOfReferenceTimeOfData" | "yearOfCentury", number> {
  const century = Math.ceil(year / 100);
  return { centuryOfReferenceTimeOfData: century, yearOfCentury: year - (century - 1) * 100 };
}

/** The decimal scale factor of the section at `start`. */
export function decimalScaleAt(bytes: Uint8Array, start: number): number {
  const high = bytes[start + AT.scale];
  const magnitude = ((high & 0x7f) << 8) | bytes[start + AT.scale + 1];
  return high & 0x80 ? -magnitude : magnitude;
}
