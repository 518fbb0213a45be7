import { repeat, unsigned } from "@grib/codec-common/internal";
import type { Key } from "@grib/codec-common/internal";

/** Octets 1 to 14 of section 3. */
export const header = {
  section3Length: unsigned(4),
  numberOfSection: unsigned(1),
  sourceOfGridDefinition: unsigned(1, "3.0"),
  numberOfDataPoints: unsigned(4),
  // The spelling is ecCodes'.
  numberOfOctectsForNumberOfPoints: unsigned(1),
  interpretationOfNumberOfPoints: unsigned(1, "3.11"),
  gridDefinitionTemplateNumber: unsigned(2, "3.1"),
};

/** Where the template starts. */
export const HEADER_OCTETS = 14;

/** Code table 3.11: what the list after the template counts. */
export const LIST_COUNTS = { parallels: 1, rows: 2 } as const;

/** The list of a reduced grid, with one entry for each row, or else for each column. */
export function rowList(octets: number): { list: Key<readonly { readonly pl: number }[]> } {
  return { list: repeat((keys) => Number(keys.Nj ?? keys.Ni), { pl: unsigned(octets) }) };
}

/** Flag table 3.3: the increment along a row is given. */
export const I_INCREMENT = 0x20;

/** Flag table 3.3: the increment along a column is given. */
export const J_INCREMENT = 0x10;
