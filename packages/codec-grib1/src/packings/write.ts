import type { FieldValues } from "@grib/codec-common";
import type { FieldGeometry, FieldPacking, PackingResult } from "@grib/codec-common/internal";
import { splitMissing } from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import { encodeSimple } from "./simple";
import { encodeSpectral } from "./spectral";

/** Sections 3 and 4 of a field, whole, and what section 1 must say of them. */
export interface PackedSections extends PackingResult {
  /** Absent where no point is missing. */
  readonly bitmap?: Uint8Array;
  /** Past 16 MB its length does not fit its first three octets, which the framing must then set. */
  readonly data: Uint8Array;
  readonly decimalScaleFactor: number;
}

/** A section of even length. Octet 4 of both sections ends with the number of unused bits. */
function section(header: Uint8Array, body: Uint8Array, bits: number): Uint8Array {
  const length = 2 * Math.ceil((header.length + body.length) / 2);
  const bytes = new Uint8Array(length);
  bytes.set(header);
  bytes.set(body, header.length);
  bytes.set([
    length >>> 16,
    length >>> 8,
    length,
    header[3] | ((length - header.length) * 8 - bits),
  ]);
  return bytes;
}

/** Packs values that are in stored order, with NaN for missing points. */
export function pack(
  values: FieldValues,
  request: FieldPacking & FieldGeometry = {},
): PackedSections {
  if ((request.packing ?? "simple") !== "simple") {
    const reason = `edition 1 has only simple packing; ${request.packing} needs edition 2`;
    throw new GribError("unrepresentable", reason);
  }
  const field = splitMissing(values);
  const { truncation } = request;
  const { header, body, bits, decimalScaleFactor, bitsPerValue, packingError } = truncation
    ? encodeSpectral(field, { ...request, truncation })
    : encodeSimple(field, request);
  return {
    bitmap: field.bitmap && section(new Uint8Array(6), field.bitmap, values.length),
    data: section(header, body, bits),
    decimalScaleFactor,
    bitsPerValue,
    packingError,
  };
}
