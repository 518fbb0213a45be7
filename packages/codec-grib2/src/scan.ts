import {
  describeProduct,
  GribField,
  joinBytes,
  meaningsOn,
  secondsOf,
  waitFor,
} from "@grib/codec-common/internal";
import type { GridSection, Scan, ProductContext, Steps, Window } from "@grib/codec-common/internal";
import { readProduct } from "./meaning/product";
import type { ProductSections } from "./meaning/product";
import { outlinePacking } from "./packings/read";
import { BITMAP, checkEnd, locateFrame, presentSpans, spanOf } from "./sections/frame";
import type { FieldSections, Frame } from "./sections/frame";
import { gridSections } from "./sections/grid";
import { DATE_OCTETS, DATE_START } from "./sections/identification";
import { checkSizes } from "./sections/sizes";

/** Up to this length, each field of a message is decoded from the whole message. */
const LONGEST_SHARED_RECORD = 2 ** 20;
/** Of section 2, only the start has keys that we know; some centres keep long tables after it. */
const LOCAL_KEY_OCTETS = 40;

/** Where section 1 has the hour of the reference time, from 0. */
const HOUR_AT = DATE_START + 4;

/** Where the common templates have the end of their interval, from 0. An instant has none. */
const END_DATE_AT: Readonly<Record<number, number | undefined>> = { 0: 0, 1: 0, 8: 34, 11: 37 };

function dateAt(bytes: Uint8Array, at: number): number {
  const [month, day, hour, minute, second] = bytes.subarray(at + 2, at + DATE_OCTETS);
  return secondsOf({ year: bytes[at] * 256 + bytes[at + 1], month, day, hour, minute, second });
}

/** The bytes that decide a field's meaning. In the common templates, no date is among them. */
function meaningKey(
  sections: ProductSections,
  reference: number,
  withoutCubes: boolean,
): Uint8Array {
  const { discipline, identification, local = new Uint8Array(0), product } = sections;
  // The last four octets are for the time from the reference to the end.
  const tail = Uint8Array.of(discipline, Number(withoutCubes), 0, 0, 0, 0);
  const key = joinBytes([identification, product, local, tail]);
  const endAt = END_DATE_AT[product[7] * 256 + product[8]];
  if (endAt === undefined || Number.isNaN(reference)) return key;
  if (endAt > 0) {
    const length = dateAt(product, endAt) - reference;
    if (length !== (length | 0)) return key;
    key.fill(0, identification.length + endAt, identification.length + endAt + DATE_OCTETS);
    new DataView(key.buffer).setInt32(key.length - 4, length);
  }
  return key.fill(0, DATE_START, DATE_START + DATE_OCTETS);
}

/** The bytes that a field is decoded from. Of a long message, only those that it needs. */
function recordOf(field: FieldSections, grid: GridSection, { length, fields }: Frame) {
  const whole = { offset: spanOf(field, 0).offset, length };
  if (fields.length === 1 || length <= LONGEST_SHARED_RECORD) return whole;
  const stored = grid.storedIfKnown();
  if (!stored?.inGridOrder || stored.grid.kind === "spectral") return whole;
  const offset = Math.min(spanOf(field, 5).offset, spanOf(field, 6).offset);
  const data = spanOf(field, 7);
  return { offset, length: data.offset + data.length - offset };
}

function* productSections(window: Window, field: FieldSections): Steps<ProductSections> {
  const copy = (section: number, most = Infinity) => {
    const { offset, length } = spanOf(field, section);
    return window.copy(offset, Math.min(length, most));
  };
  return {
    discipline: (yield* copy(0))[6],
    identification: yield* copy(1),
    local: field.spans[2] ? yield* copy(2, LOCAL_KEY_OCTETS) : undefined,
    product: yield* copy(4),
  };
}

/** Adds the fields of the message at `offset` to a scan. */
export function* scanMessage(
  { edition, withoutCubes = false }: Pick<ProductContext, "edition" | "withoutCubes">,
  scan: Scan,
  offset: number,
): Steps<number> {
  const { window, reading } = scan;
  const frame = yield* locateFrame(window, offset);
  for (const [part, field] of frame.fields.entries()) {
    const sections = yield* productSections(window, field);
    const centre = sections.identification[5] * 256 + sections.identification[6];
    const [gridSpan, packingSpan] = [spanOf(field, 3), spanOf(field, 5)];
    if (!window.has(gridSpan.offset, gridSpan.length))
      yield window.load(gridSpan.offset, gridSpan.length);
    const grid = gridSections.find(window.bytes, gridSpan.offset - window.start, gridSpan.length, {
      centre,
    });
    const packing = outlinePacking(yield* window.copy(packingSpan.offset, packingSpan.length));
    checkSizes(field, packing, window.unsigned(packingSpan.offset + 5, 4), grid.outline.points);

    const reference = dateAt(sections.identification, DATE_START);
    const key = meaningKey(sections, reference, withoutCubes);
    const meanings = meaningsOn(grid, reading);
    let meaning = meanings.get(key, 0, key.length);
    if (!meaning) {
      // In monthly means by hour of day, the hour and minute are part of the meaning.
      const hourly = joinBytes([key, sections.identification.subarray(HOUR_AT, HOUR_AT + 2)]);
      meaning = meanings.get(hourly, 0, hourly.length);
      if (!meaning) {
        const product = yield* waitFor(readProduct(sections, reference, reading));
        const context = { edition, grid, reading, withoutCubes };
        meaning = yield* waitFor(describeProduct(product, context));
        meanings.set(product.timing.partial?.axes ? hourly : key, meaning);
      }
    }
    const isPlain = field.bitmapIndicator === BITMAP.none && grid.storedIfKnown()?.inGridOrder;
    const place = {
      ...recordOf(field, grid, frame),
      part,
      plainData: isPlain ? spanOf(field, 7).offset : undefined,
      sections: frame.fields.length > 1 ? presentSpans(field) : undefined,
    };
    scan.fields.push(new GribField(scan, place, { meaning, reference, packing }));
  }
  yield* checkEnd(window, offset + frame.length);
  return frame.length;
}
