import { countPresent, expandBitmap, fieldPart, readLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { Layout, PackingOutline } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { findPacking } from "./list";
import { DATA_START, sectionHeader, TEMPLATE_START } from "./packing";
import type { PackedField, Packing } from "./packing";

const sectionLayouts = new WeakMap<Packing, Layout>();

function sectionLayout(packing: Packing): Layout {
  const layout = sectionLayouts.get(packing) ?? { ...sectionHeader, ...packing.layout };
  sectionLayouts.set(packing, layout);
  return layout;
}

/** What section 5 says of a field's packing. A template that we do not know is no error here. */
export function outlinePacking(representation: Uint8Array): PackingOutline {
  const template = readLayout(sectionHeader, representation).dataRepresentationTemplateNumber;
  const packing = findPacking(template);
  if (!packing) {
    const unknown = { bitsPerValue: 0, dtype: "float64", packingError: 0 } as const;
    return { packingType: `unknown_${template}`, layout: sectionHeader, ...unknown };
  }
  const keys = readLayout(packing.layout, representation, TEMPLATE_START);
  const { bitsPerValue, dtype, packingError, linear } = packing.precision(keys);
  const { packingType } = packing;
  return { packingType, bitsPerValue, dtype, packingError, linear, layout: sectionLayout(packing) };
}

/**
 * Decodes a field into the first `points` places of `output`, in stored order, with NaN for missing
 * points. It returns a promise only while the code for a packing is being loaded.
 */
export function unpack(field: PackedField, output: FieldValues): void | Promise<void> {
  const { representation, bitmap, points } = field;
  const header = readLayout(sectionHeader, representation);
  const template = header.dataRepresentationTemplateNumber;
  const packing = findPacking(template);
  if (!packing) {
    const reason = `data representation template 5.${template} is not supported`;
    throw new GribError("unsupported", reason);
  }
  const count = countPresent(bitmap, points);
  if (count !== header.numberOfValues) {
    const source = bitmap ? "the bitmap keeps" : "the grid has";
    const reason = `section 5 has ${header.numberOfValues} values, but ${source} ${count} points`;
    throw new GribError("damaged", reason);
  }

  const values = fieldPart(output, points);
  if (count === 0) return void values.fill(NaN);
  const keys = readLayout(packing.layout, representation, TEMPLATE_START);
  const data = field.data.subarray(DATA_START);
  const loading = packing.decode(keys, data, fieldPart(values, count), field);
  const expand = () => {
    if (bitmap) expandBitmap(bitmap, values, count);
    packing.reorder?.(keys, values, field);
  };
  return loading ? loading.then(expand) : expand();
}
