import { finishStepsNow, toGridOrder, Window } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import type { FieldDecoder } from "@grib/model";
import { unpack } from "./packings";
import { BITMAP_HEADER_OCTETS, locateFrame } from "./sections/frame";
import { gridSections, isReduced, predefinedGrid } from "./sections/grid";
import { AT, decimalScaleAt } from "./sections/product-definition";

function bitmapOf(section: Uint8Array): Uint8Array | undefined {
  if (section.length === 0) return undefined;
  const reference = (section[4] << 8) | section[5];
  if (reference === 0) return section.subarray(BITMAP_HEADER_OCTETS);
  throw new GribError("unsupported", `predefined bitmap ${reference} is not supported`);
}

/** Decodes an edition 1 message. */
export const grib1Decoder: FieldDecoder = {
  name: "grib1",
  decode(record, _part, output) {
    const frame = finishStepsNow(locateFrame(Window.over(record), 0));
    const { product, grid, bitmap, data } = frame;
    const section =
      bitmap === grid
        ? predefinedGrid(record[product + 6])
        : gridSections.find(record, grid, bitmap - grid, {
            centre: record[product + AT.centre],
            points: isReduced(record, grid) ? output.length : undefined,
          });
    const stored = section.stored();
    const field = {
      ...section.geometry,
      data: record.subarray(data, data + frame.dataLength),
      decimalScaleFactor: decimalScaleAt(record, product),
      bitmap: bitmapOf(record.subarray(bitmap, data)),
      points: stored.points,
    };
    unpack(field, output);
    toGridOrder(output, stored);
  },
};
