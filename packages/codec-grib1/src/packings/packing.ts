import { fromIbm, ibm, signed, unsigned } from "@grib/codec-common/internal";
import type { FieldValues, PackingType } from "@grib/codec-common";
import type {
  FieldGeometry,
  PackingOutline,
  PackingResult,
  Scaling,
} from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";

/** The flags in the high half of octet 4 (table 11). Its low half counts the unused bits. */
export const FLAGS = { spectral: 0x80, complex: 0x40, integer: 0x20, additional: 0x10 } as const;

/** Octets 1 to 10 of section 4. */
export const sectionHeader = {
  section4Length: unsigned(3),
  dataFlag: unsigned(1, "11"),
  binaryScaleFactor: signed(2),
  referenceValue: ibm(),
};

/** Octets 1 to 11, where the last is the width of the codes. */
export const simpleKeys = { ...sectionHeader, bitsPerValue: unsigned(1) };

/** A field's sections, as far as its values depend on them. */
export interface PackedField extends FieldGeometry {
  /** Section 4, whole and at its true length: its own first three octets are not used. */
  readonly data: Uint8Array;
  /** From section 1. */
  readonly decimalScaleFactor: number;
  /** The bits of the bitmap: section 3 from octet 7. */
  readonly bitmap?: Uint8Array;
  /** The points of the grid, missing ones included. */
  readonly points: number;
}

/** One way of packing section 4. */
export interface Packing extends PackingType {
  /** Whether a section is packed in this way, from its octets 4 and 14. */
  matches(flags: number, extendedFlags: number): boolean;
  outline(data: Uint8Array, scaling: Scaling): PackingOutline;
  /** Decodes the points that the bitmap keeps. */
  decode(field: PackedField, scaling: Scaling, output: FieldValues): void;
  /** Puts the values in stored order, once the bitmap is expanded. */
  reorder?(field: PackedField, values: FieldValues): void;
}

/** Section 4 before its length and padding are set. */
export interface Encoded extends PackingResult {
  readonly header: Uint8Array;
  readonly body: Uint8Array;
  /** How much of the body is used. */
  readonly bits: number;
  readonly decimalScaleFactor: number;
}

/** Reads the scaling straight from its octets, because a scan does so for every field. */
export function readScaling(data: Uint8Array, decimalScaleFactor: number): Scaling {
  if (data.length < 11) {
    throw new GribError("damaged", `a data section of ${data.length} bytes is too short`);
  }
  const magnitude = ((data[4] & 0x7f) << 8) | data[5];
  return {
    referenceValue: fromIbm((data[6] << 24) | (data[7] << 16) | (data[8] << 8) | data[9]),
    binaryScaleFactor: data[4] & 0x80 ? -magnitude : magnitude,
    decimalScaleFactor,
  };
}
