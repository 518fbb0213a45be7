import { BitWriter, writeLayout } from "@grib/codec-common/internal";
import { findPacking } from "./list";
import { sectionHeader } from "./packing";
import { unpack } from "./read";
import { pack } from "./write";

/** Packs values, and gives the result along with the field as `unpack` takes it. */
export async function packField(values, options = {}) {
  const packed = await pack(values, options);
  const bitmap = packed.bitmap[5] === 0 ? packed.bitmap.subarray(6) : undefined;
  return { ...options, ...packed, bitmap, points: values.length };
}

/** A field's values. The output starts out dirty, as a reused one does. */
export async function valuesOf(field, Type = Float64Array) {
  const output = new Type(field.points).fill(-77);
  await unpack(field, output);
  return output;
}

/** Numbers as bits. Each list is of `[width, ...numbers]` runs, and ends on a whole byte. */
export function bitsOf(...lists) {
  const writer = new BitWriter();
  for (const runs of lists) {
    for (const [width, ...numbers] of runs)
      for (const number of numbers) writer.write(number, width);
    writer.align();
  }
  return writer.finish();
}

/** A field from the keys of its template, which are 0 where not given, and its data. */
export function fieldFrom(template, keys, data, points) {
  const { layout } = findPacking(template);
  const zeros = Object.fromEntries(Object.keys(layout).map((name) => [name, 0]));
  const header = {
    section5Length: 0,
    numberOfSection: 5,
    numberOfValues: points,
    dataRepresentationTemplateNumber: template,
  };
  const representation = writeLayout(
    { ...sectionHeader, ...layout },
    { ...zeros, ...header, ...keys },
  );
  return { representation, data: Uint8Array.of(0, 0, 0, 0, 7, ...data), points };
}
