import { dateOf, joinBytes, writeLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { FieldGeometry, FieldPacking } from "@grib/codec-common/internal";
import type { EncodedMessage, MarsKeys } from "@grib/codec-common/internal/writing";
import { pack } from "../packings/write";
import { assemble, indicator } from "../sections/frame";
import {
  identification,
  IDENTIFICATION_OCTETS,
  MARS_OCTETS,
  marsLabelling,
} from "../sections/identification";
import type { Identification } from "../sections/identification";

/** The keys of section 1 that name the producer. */
export type ProducerKeys = Omit<
  Identification,
  "section1Length" | "numberOfSection" | "year" | "month" | "day" | "hour" | "minute" | "second"
>;

/** Sections 0 to 4. All fields of a cube share the grid's. */
export interface Header {
  readonly start: Uint8Array;
  readonly grid: Uint8Array;
  readonly product: Uint8Array;
}

/** The version of WMO's tables that has all the codes that we choose. */
export const TABLES_VERSION = 30;

/** Sections 0, 1 and, with ECMWF's labels, 2. */
export function startOf(
  keys: ProducerKeys & { readonly discipline: number },
  reference: number,
  mars?: MarsKeys,
): Uint8Array {
  const framing = { section1Length: IDENTIFICATION_OCTETS, numberOfSection: 1 };
  const localFraming = {
    section2Length: MARS_OCTETS,
    numberOfSection: 2,
    grib2LocalSectionNumber: 1,
  };
  return joinBytes([
    indicator(keys.discipline),
    writeLayout(identification, { ...keys, ...framing, ...dateOf(reference) }),
    ...(mars ? [writeLayout(marsLabelling, { ...mars, ...localFraming })] : []),
  ]);
}

/** Packs values that are in the grid's order into a message. */
export async function encodeMessage(
  { start, grid, product }: Header,
  values: FieldValues,
  packing: FieldPacking & FieldGeometry,
): Promise<EncodedMessage> {
  const { representation, bitmap, data, bitsPerValue, packingError } = await pack(values, packing);
  const bytes = assemble([start, grid, product, representation, bitmap, data]);
  return { bytes, bitsPerValue, packingError };
}
