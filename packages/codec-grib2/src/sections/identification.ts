import { ascii, ECMWF, readLayout, unsigned } from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { Layout, ValuesOf } from "@grib/codec-common/internal";

/** Section 1. */
export const identification = {
  section1Length: unsigned(4),
  numberOfSection: unsigned(1),
  centre: unsigned(2, "centre"),
  subCentre: unsigned(2, "subCentre"),
  tablesVersion: unsigned(1, "1.0"),
  localTablesVersion: unsigned(1, "1.1"),
  significanceOfReferenceTime: unsigned(1, "1.2"),
  year: unsigned(2),
  month: unsigned(1),
  day: unsigned(1),
  hour: unsigned(1),
  minute: unsigned(1),
  second: unsigned(1),
  productionStatusOfProcessedData: unsigned(1, "1.3"),
  typeOfProcessedData: unsigned(1, "1.4"),
};

/** The values of section 1. */
export type Identification = ValuesOf<typeof identification>;

export const IDENTIFICATION_OCTETS = 21;
/** Where the reference time is in section 1, from 0, and the length of any date. */
export const DATE_START = 12;
export const DATE_OCTETS = 7;

const localHeader = { section2Length: unsigned(4), numberOfSection: unsigned(1) };

/** How ECMWF's section 2 starts, and all of it in local definition 1. */
export const marsLabelling = {
  ...localHeader,
  grib2LocalSectionNumber: unsigned(2),
  marsClass: unsigned(2, "mars.class"),
  marsType: unsigned(2, "mars.type"),
  marsStream: unsigned(2, "mars.stream"),
  experimentVersionNumber: ascii(4),
};
export const MARS_OCTETS = 17;

const SEASONAL_DEFINITIONS = [12, 15, 16];

/** The keys of a section 2, as far as we know them. */
export function localLayout(section: Uint8Array, centre: number): Layout {
  if (centre !== ECMWF || section.length < MARS_OCTETS) return localHeader;
  const isSeasonal = SEASONAL_DEFINITIONS.includes(section[6]) && section.length >= MARS_OCTETS + 4;
  if (!isSeasonal) return marsLabelling;
  return { ...marsLabelling, systemNumber: unsigned(2), methodNumber: unsigned(2) };
}

/** The values of those keys. */
export function readLocal(section: Uint8Array | undefined, centre: number): HeaderKeys {
  return section ? readLayout(localLayout(section, centre), section) : {};
}
