import { ieee, linearOrConstant, precisionOf, signed, unsigned } from "@grib/codec-common/internal";
import type { FieldValues, PackingType } from "@grib/codec-common";
import type {
  FieldGeometry,
  FieldPacking,
  Layout,
  PackingOutline,
  PackingResult,
  Scaling,
} from "@grib/codec-common/internal";
import type {
  ieeeReference,
  packCodes,
  PresentValues,
  quantise,
  Quantised,
} from "@grib/codec-common/internal/encoding";

/** The octets of section 5 that come before the template. */
export const TEMPLATE_START = 11;
/** The octets of section 7 that come before the data. */
export const DATA_START = 5;

/** The keys with which every section 5 starts. */
export const sectionHeader = {
  section5Length: unsigned(4),
  numberOfSection: unsigned(1),
  numberOfValues: unsigned(4),
  dataRepresentationTemplateNumber: unsigned(2, "5.0"),
};

/** Octets 12 to 20 of most templates. */
export const scalingKeys = {
  referenceValue: ieee(),
  binaryScaleFactor: signed(2),
  decimalScaleFactor: signed(2),
  bitsPerValue: unsigned(1),
};

/** Template 5.0, with which the other grid point templates start. */
export const simpleKeys = { ...scalingKeys, typeOfOriginalFieldValues: unsigned(1, "5.1") };

/** A field's sections, as far as its values depend on them. */
export interface PackedField extends FieldGeometry {
  /** Section 5, whole. */
  readonly representation: Uint8Array;
  /** Section 7, whole. */
  readonly data: Uint8Array;
  /** The bits of the bitmap that applies: section 6 from octet 7. */
  readonly bitmap?: Uint8Array;
  /** The points of the grid, missing ones included. */
  readonly points: number;
}

/** The part of an outline that depends on the template's values. */
export type Precision = Omit<PackingOutline, "packingType" | "layout">;

/** What a packing is asked to write, and the means to scale it, which readers then do not load. */
export interface PackRequest extends FieldPacking, FieldGeometry {
  readonly reference: typeof ieeeReference;
  readonly quantise: typeof quantise;
  readonly packCodes: typeof packCodes;
}

/** What a packing writes: the values of its template, and the data. */
export interface Encoded<Keys> extends PackingResult {
  readonly keys: Keys;
  /** Present where these values need another template than the packing's own. */
  readonly template?: number;
  readonly data: Uint8Array;
}

/** One data representation template. It sees only the points that the bitmap keeps. */
export interface Packing<Keys = Record<string, unknown>> extends PackingType {
  readonly template: number;
  /** The keys from octet 12. */
  readonly layout: Layout;
  precision(keys: Keys): Precision;
  /** `data` is section 7 from octet 6. */
  decode(
    keys: Keys,
    data: Uint8Array,
    output: FieldValues,
    field: PackedField,
  ): void | Promise<void>;
  /** Puts the values in stored order, once the bitmap is expanded. */
  reorder?(keys: Keys, values: FieldValues, field: PackedField): void;
  encode?(field: PresentValues, request: PackRequest): Encoded<Keys> | Promise<Encoded<Keys>>;
}

/** The precision of a template that holds codes of one width, however they are compressed. */
export function codePrecision(keys: Scaling & { readonly bitsPerValue: number }): Precision {
  const { bitsPerValue } = keys;
  return { bitsPerValue, ...precisionOf(linearOrConstant(keys, bitsPerValue), bitsPerValue) };
}

/** Scales a field, and gives the keys of template 5.0 along with its codes. */
export function quantiseField(
  field: PresentValues,
  request: PackRequest,
  maxBits: number,
): Quantised & { readonly typeOfOriginalFieldValues: number } {
  const quantised = request.quantise(field, { ...request, maxBits });
  return { ...quantised, typeOfOriginalFieldValues: 0 };
}
