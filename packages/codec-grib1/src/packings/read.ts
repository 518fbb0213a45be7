import { countPresent, expandBitmap, fieldPart } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { PackingOutline } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { packings } from "./list";
import { readScaling, simpleKeys } from "./packing";
import type { PackedField, Packing } from "./packing";

/** The most of section 4 that `outlinePacking` and the layout that it gives will read. */
export const OUTLINE_OCTETS = 26;

function findPacking(data: Uint8Array): Packing | undefined {
  for (const packing of packings) if (packing.matches(data[3], data[13])) return packing;
  return undefined;
}

/**
 * What the start of section 4 says of a field's packing. One that we do not know is no error here:
 * it is named by its four flags.
 */
export function outlinePacking(data: Uint8Array, decimalScaleFactor: number): PackingOutline {
  const scaling = readScaling(data, decimalScaleFactor);
  return (
    findPacking(data)?.outline(data, scaling) ?? {
      packingType: `unknown_${data[3] >> 4}`,
      bitsPerValue: data[10],
      dtype: "float64",
      packingError: 0,
      layout: simpleKeys,
    }
  );
}

/** Decodes a field into the first `points` places of `output`, in stored order, NaN for missing. */
export function unpack(field: PackedField, output: FieldValues): void {
  const { data, bitmap, points } = field;
  const scaling = readScaling(data, field.decimalScaleFactor);
  const packing = findPacking(data);
  if (!packing) {
    const flags = `${data[3] & 0xf0} in octet 4 and ${data[13]} in octet 14`;
    throw new GribError("unsupported", `the packing with flags ${flags} is not supported`);
  }
  const values = fieldPart(output, points);
  const count = countPresent(bitmap, points);
  if (count > 0) packing.decode(field, scaling, fieldPart(values, count));
  if (bitmap) expandBitmap(bitmap, values, count);
  packing.reorder?.(field, values);
}
