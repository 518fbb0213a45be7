import { unsigned } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";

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
