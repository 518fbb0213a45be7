import { joinBytes, writeLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { FieldGeometry, FieldPacking } from "@grib/codec-common/internal";
import type { DataSections } from "@grib/codec-common/internal/field-encoder";
import type { MarsKeys } from "@grib/codec-common/internal/writing";
import { pack } from "../packings";
import { assemble, indicator } from "../sections/frame";
import { LOCAL_START, marsLabelling } from "../sections/local";
import {
  HAS_BITMAP,
  HAS_GRID,
  PRODUCT_OCTETS,
  productDefinition,
} from "../sections/product-definition";
import type { ProductDefinition } from "../sections/product-definition";

/** The keys of section 1 that do not depend on the packing. */
export type ProductKeys = Omit<
  ProductDefinition,
  | "section1Length"
  | "gridDefinition"
  | "section1Flags"
  | "numberMissingFromAveragesOrAccumulations"
  | "decimalScaleFactor"
>;

/** The keys of ECMWF's local definition 1. */
export interface LocalKeys extends MarsKeys {
  readonly perturbationNumber: number;
  readonly numberOfForecastsInEnsemble: number;
}

/** All that a message says besides its values. */
export interface Header {
  readonly product: ProductKeys;
  /** From octet 29 of section 1. */
  readonly local: Uint8Array;
  readonly grid: Uint8Array;
}

const NOT_CATALOGUED = 255;

function productSection({ product, local }: Header, hasBitmap = false, decimalScaleFactor = 0) {
  const keys = writeLayout(productDefinition, {
    ...product,
    section1Length: PRODUCT_OCTETS + local.length,
    gridDefinition: NOT_CATALOGUED,
    section1Flags: HAS_GRID | (hasBitmap ? HAS_BITMAP : 0),
    numberMissingFromAveragesOrAccumulations: 0,
    decimalScaleFactor,
  });
  return joinBytes([keys, local]);
}

/** A header. Throws where a key does not fit its octets. */
export function headerOf(product: ProductKeys, grid: Uint8Array, keys?: LocalKeys): Header {
  const padding = new Uint8Array(0);
  const local = keys
    ? joinBytes([
        new Uint8Array(LOCAL_START - PRODUCT_OCTETS),
        writeLayout(marsLabelling, { ...keys, localDefinitionNumber: 1, padding }),
      ])
    : padding;
  const header = { product, local, grid };
  productSection(header);
  return header;
}

/** Section 3, if a point is missing, and section 4 for values that are in the grid's order. */
export function packField(
  values: FieldValues,
  packing: FieldPacking & FieldGeometry,
): DataSections {
  const { bitmap, data, ...result } = pack(values, packing);
  return { ...result, sections: bitmap ? [bitmap, data] : [data] };
}

/** A whole message. */
export function messageOf(
  header: Header,
  { sections, decimalScaleFactor }: DataSections,
): Uint8Array {
  const product = productSection(header, sections.length > 1, decimalScaleFactor);
  return assemble([indicator(), product, header.grid, ...sections]);
}
