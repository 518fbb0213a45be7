import { finishStepsNow, START_MARKER, Window } from "@grib/codec-common/internal";
import { GribError, locate } from "@grib/errors";
import type { Grid } from "@grib/geo";
import { grib2Decoder } from "./decoder";
import { outlinePacking } from "./packings/read";
import { checkEnd, INDICATOR_OCTETS, locateFrame, spanOf } from "./sections/frame";
import type { FieldSections } from "./sections/frame";
import { gridSections } from "./sections/grid";
import { checkSizes } from "./sections/sizes";

/** A field's numbers, without what its headers mean. */
export interface PlainField {
  /** The discipline, category and number. */
  readonly parameter: readonly [number, number, number];
  readonly grid: Grid;
  /** Row by row in the grid's order, NaN where missing. */
  readonly values: Float32Array | Float64Array;
}

async function decodeField(
  message: Uint8Array,
  field: FieldSections,
  part: number,
): Promise<PlainField> {
  const window = Window.over(message);
  const [identification, gridSpan, product, packed] = [1, 3, 4, 5].map((section) =>
    spanOf(field, section),
  );
  const centre = window.unsigned(identification.offset + 5, 2);
  const section = gridSections.find(message, gridSpan.offset, gridSpan.length, { centre });
  const packing = outlinePacking(message.subarray(packed.offset, packed.offset + packed.length));
  checkSizes(field, packing, window.unsigned(packed.offset + 5, 4), section.outline.points);
  const { grid, points } = section.stored();
  const values = packing.dtype === "float32" ? new Float32Array(points) : new Float64Array(points);
  await grib2Decoder.decode(message, part, values);
  return {
    parameter: [message[6], message[product.offset + 9], message[product.offset + 10]],
    grid,
    values,
  };
}

/**
 * The values of every field in edition 2 messages that follow each other with nothing between.
 * It needs far less code than `decode`, which also gives names, levels and times.
 */
export async function decodeValues(input: Uint8Array | ArrayBuffer): Promise<PlainField[]> {
  const bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(input);
  const fields: PlainField[] = [];
  let offset = 0;
  try {
    do {
      const rest = bytes.subarray(offset);
      const window = Window.over(rest);
      if (
        rest.length < INDICATOR_OCTETS ||
        window.unsigned(0, 4) !== START_MARKER ||
        rest[7] !== 2
      ) {
        throw new GribError(
          "damaged",
          "no edition 2 message starts here; only decode skips other bytes",
        );
      }
      const frame = finishStepsNow(locateFrame(window, 0));
      finishStepsNow(checkEnd(window, frame.length));
      for (const [part, field] of frame.fields.entries())
        fields.push(await decodeField(rest.subarray(0, frame.length), field, part));
      offset += frame.length;
    } while (offset < bytes.length);
  } catch (error) {
    throw locate(error, { field: fields.length + 1, offset });
  }
  return fields;
}
