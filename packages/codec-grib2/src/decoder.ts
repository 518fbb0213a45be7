import { finishStepsNow, START_MARKER, toGridOrder, Window } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import type { FieldDecoder } from "@grib/model";
import { unpack } from "./packings/read";
import { BITMAP, locateFrame, SectionWalk, spanOf } from "./sections/frame";
import type { FieldSections } from "./sections/frame";
import { gridSections } from "./sections/grid";

/** A record is a whole message or, from a large one of many fields, the sections 5 to 7 of one. */
function sectionsOf(window: Window, part: number): FieldSections | undefined {
  if (window.unsigned(0, 4) === START_MARKER) {
    return finishStepsNow(locateFrame(window, 0)).fields[part];
  }
  const walk = new SectionWalk();
  const { length } = window.bytes;
  for (let position = 0; position < length;)
    position += walk.add(window, position, length - position);
  return walk.fields.at(-1);
}

/** Decodes a field of an edition 2 message. */
export const grib2Decoder: FieldDecoder = {
  timeCosts: { grid_ccsds: 9, grid_png: 30, grid_jpeg: 100 },
  name: "grib2",
  decode(record, part, output) {
    const window = Window.over(record);
    const field = sectionsOf(window, part);
    if (!field) throw new GribError("not-found", `the message has no field ${part + 1}`);
    const bytesOf = (section: number) => {
      const { offset, length } = spanOf(field, section);
      return record.subarray(offset, offset + length);
    };
    const { bitmapIndicator, spans } = field;
    if (bitmapIndicator !== BITMAP.follows && bitmapIndicator !== BITMAP.none) {
      throw new GribError("unsupported", `predefined bitmap ${bitmapIndicator} is not supported`);
    }
    const [identification, gridSpan] = [spans[1], spans[3]];
    const grid =
      identification &&
      gridSpan &&
      gridSections.find(record, gridSpan.offset, gridSpan.length, {
        centre: window.unsigned(identification.offset + 5, 2),
      });
    const stored = grid?.stored();
    const packed = {
      representation: bytesOf(5),
      bitmap: bitmapIndicator === BITMAP.follows ? bytesOf(6).subarray(BITMAP.start) : undefined,
      data: bytesOf(7),
      points: stored?.points ?? output.length,
      ...grid?.geometry,
    };
    const reorder = () => void (stored && toGridOrder(output, stored));
    const loading = unpack(packed, output);
    return loading ? loading.then(reorder) : reorder();
  },
};
