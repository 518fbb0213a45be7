import { writeLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { FieldGeometry, FieldPacking, PackingResult } from "@grib/codec-common/internal";
import {
  checkPackingOptions,
  ieeeReference,
  packCodes,
  quantise,
  splitMissing,
} from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import { findPacking, packings } from "./list";
import { sectionHeader, TEMPLATE_START } from "./packing";

/** Sections 5, 6 and 7 of a field, whole. */
export interface PackedSections extends PackingResult {
  readonly representation: Uint8Array;
  readonly bitmap: Uint8Array;
  readonly data: Uint8Array;
}

const SPECTRAL = 51;
// Code table 6.0.
const BITMAP_FOLLOWS = 0;
const NO_BITMAP = 255;

function section(header: readonly number[], body: Uint8Array = new Uint8Array()): Uint8Array {
  const bytes = new Uint8Array(4 + header.length + body.length);
  new DataView(bytes.buffer).setUint32(0, bytes.length);
  bytes.set(header, 4);
  bytes.set(body, 4 + header.length);
  return bytes;
}

/**
 * Packs values that are in stored order, with NaN for missing points. Spherical harmonic
 * coefficients, which come with a `truncation`, get a spectral packing whichever is asked for.
 */
export async function pack(
  values: FieldValues,
  request: FieldPacking & FieldGeometry = {},
): Promise<PackedSections> {
  const name = request.packing ?? "simple";
  const asked = packings.find(({ written }) => written?.packing === name);
  const packing = asked && request.truncation ? findPacking(SPECTRAL) : asked;
  if (!packing?.encode || !packing.written) {
    const names = [...new Set(packings.flatMap(({ written }) => written?.packing ?? []))];
    const reason = `there is no packing "${name}"; choose one of ${names.join(", ")}`;
    throw new GribError("invalid-argument", reason);
  }

  checkPackingOptions(request, packing.written.maxBits);
  const field = splitMissing(values);
  const encoded = await packing.encode(field, {
    ...request,
    reference: ieeeReference,
    quantise,
    packCodes,
  });
  const { keys, data, bitsPerValue, packingError } = encoded;
  const used = findPacking(encoded.template ?? packing.template) ?? packing;
  const template = writeLayout(used.layout, keys);
  const header = writeLayout(sectionHeader, {
    section5Length: TEMPLATE_START + template.length,
    numberOfSection: 5,
    numberOfValues: field.values.length,
    dataRepresentationTemplateNumber: used.template,
  });
  return {
    representation: Uint8Array.of(...header, ...template),
    bitmap: section([6, field.bitmap ? BITMAP_FOLLOWS : NO_BITMAP], field.bitmap),
    data: section([7], data),
    bitsPerValue,
    packingError,
  };
}
