import {
  checkBitmapSize,
  checkDataSize,
  checkEndMarker,
  describeProduct,
  GribField,
  HOUR,
  meaningsOn,
  secondsOf,
  waitFor,
} from "@grib/codec-common/internal";
import type { Edition } from "@grib/codec-common";
import type { GridSection, Meaning, Scan, Steps, Window } from "@grib/codec-common/internal";
import { readProduct } from "./meaning/product";
import { OUTLINE_OCTETS, outlinePacking } from "./packings";
import { BITMAP_HEADER_OCTETS, INDICATOR_OCTETS, locateFrame, sameFrameAt } from "./sections/frame";
import type { Frame } from "./sections/frame";
import {
  bitmapPoints,
  gridSections,
  isReduced,
  packedPoints,
  predefinedGrid,
} from "./sections/grid";
import { AT, decimalScaleAt, yearOf } from "./sections/product-definition";

// Reused for every message, and never held across a pause.
let undated = new Uint8Array(64);
let dataHead = /* @__PURE__ */ new Uint8Array(OUTLINE_OCTETS);
const lastDay = { date: NaN, seconds: NaN };
let lastFrame: Frame | undefined;

/** Section 1 without the day and the scaling, which do not change what it means. */
function withoutDay(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (undated.length < length) undated = new Uint8Array(length);
  for (let i = 0; i < length; i++) undated[i] = bytes[start + i];
  undated[AT.scale] = undated[AT.scale + 1] = 0;
  if (Number.isNaN(yearOf(undated[AT.century], undated[AT.year]))) return undated;
  undated[AT.year] = undated[AT.year + 1] = undated[AT.year + 2] = undated[AT.century] = 0;
  return undated;
}

/** Takes the time of day out of such a key too. The month, which was 0, marks the result. */
function withoutTime(key: Uint8Array): Uint8Array {
  if (key[AT.century] !== 0 || key[AT.year] !== 0) return key;
  key[AT.hour] = key[AT.hour + 1] = 0;
  key[AT.year + 1] = 1;
  return key;
}

/** What these headers were found to mean before: at any time of day, or else at this one. */
function recall(
  known: ReturnType<typeof meaningsOn>,
  bytes: Uint8Array,
  start: number,
  length: number,
) {
  return (
    known.get(withoutTime(withoutDay(bytes, start, length)), 0, length) ??
    known.get(withoutDay(bytes, start, length), 0, length)
  );
}

/** The date of the section 1 at `start`, in seconds since 1970; NaN where it has none. */
function referenceAt(bytes: Uint8Array, start: number): number {
  const year = yearOf(bytes[start + AT.century], bytes[start + AT.year]);
  const month = bytes[start + AT.year + 1];
  const day = bytes[start + AT.year + 2];
  const date = (year * 256 + month) * 256 + day;
  if (date !== lastDay.date) {
    lastDay.date = date;
    lastDay.seconds = Number.isNaN(year) ? NaN : secondsOf({ year, month, day });
  }
  return lastDay.seconds + bytes[start + AT.hour] * HOUR + bytes[start + AT.hour + 1] * 60;
}

function* describe(
  scan: Scan,
  edition: Edition,
  grid: GridSection,
  section: Uint8Array,
): Steps<Meaning> {
  const { reading } = scan;
  const key = withoutDay(section, 0, section.length).slice(0, section.length);
  const product = yield* waitFor(readProduct(section, grid, reading));
  const meaning = yield* waitFor(describeProduct(product, { edition, grid, reading }));
  return meaningsOn(grid, reading).set(product.isHourly ? key : withoutTime(key), meaning);
}

/** The start of section 4, from a window that holds it. Valid until the next call. */
function dataHeadIn({ bytes, start }: Window, { data, dataLength }: Frame): Uint8Array {
  const length = Math.min(dataLength, OUTLINE_OCTETS);
  if (dataHead.length !== length) dataHead = new Uint8Array(length);
  for (let i = 0; i < length; i++) dataHead[i] = bytes[data - start + i];
  return dataHead;
}

/** Reads and checks the headers, from a window that holds them as far as the bitmap's bits. */
function headersIn({ window, reading }: Scan, frame: Frame, head: Uint8Array) {
  const { bytes, start } = window;
  const { product, bitmap, data, dataLength } = frame;
  const packing = outlinePacking(head, decimalScaleAt(bytes, product - start));

  const hasBitmap = data > bitmap;
  const gridStart = frame.grid - start;
  const points = !isReduced(bytes, gridStart)
    ? undefined
    : hasBitmap
      ? bitmapPoints(data - bitmap, bytes[bitmap - start + 3])
      : packedPoints(packing, dataLength, head[3]);
  const centre = bytes[product - start + AT.centre];
  const grid =
    bitmap === frame.grid
      ? predefinedGrid(bytes[product - start + 6])
      : gridSections.find(bytes, gridStart, bitmap - frame.grid, { centre, points });
  const stored = grid.storedIfKnown();
  if (stored && !hasBitmap) checkDataSize(packing, stored.points, dataLength);
  if (stored && data - bitmap > BITMAP_HEADER_OCTETS) {
    checkBitmapSize(data - bitmap - BITMAP_HEADER_OCTETS, stored.points);
  }

  return {
    packing,
    grid,
    reference: referenceAt(bytes, product - start),
    plainData: !hasBitmap && stored?.inGridOrder ? data : undefined,
    /** Absent the first time that these headers are met. */
    known: recall(meaningsOn(grid, reading), bytes, product - start, frame.grid - product),
  };
}

/** Adds a field, from a window that holds the end of its message. Gives the message's length. */
function addField(
  scan: Scan,
  { product, length }: Frame,
  { packing, reference, plainData }: ReturnType<typeof headersIn>,
  meaning: Meaning,
): number {
  const offset = product - INDICATOR_OCTETS;
  checkEndMarker(scan.window, offset + length);
  const place = { offset, length, part: 0, plainData };
  scan.fields.push(new GribField(scan, place, { meaning, reference, packing }));
  return length;
}

/** Adds the field of the message at `offset` to a scan. */
export function* scanMessage(edition: Edition, scan: Scan, offset: number): Steps<number> {
  const { window } = scan;
  const frame = yield* locateFrame(window, offset);
  const { length, product, bitmap, data, dataLength } = frame;

  const headLength = Math.min(dataLength, OUTLINE_OCTETS);
  // Unless a long bitmap parts them, one read holds all the headers.
  const distant = window.has(product, data + headLength - product)
    ? undefined
    : yield* window.copy(data, headLength);
  const near = Math.min(data, bitmap + BITMAP_HEADER_OCTETS) - product;
  if (!window.has(product, near)) yield window.load(product, near);
  const headers = headersIn(scan, frame, distant ?? dataHeadIn(window, frame));
  const meaning =
    headers.known ??
    (yield* describe(
      scan,
      edition,
      headers.grid,
      yield* window.copy(product, frame.grid - product),
    ));

  if (!window.has(offset + length - 4, 4)) yield window.load(offset + length - 4, 4);
  lastFrame = frame;
  return addField(scan, frame, headers, meaning);
}

/** The same without a pause, for a message in the window that is laid out as the last one was. */
export function scanFamiliar(scan: Scan, offset: number): number | undefined {
  const frame = lastFrame && sameFrameAt(scan.window, offset, lastFrame);
  if (!frame) return undefined;
  const headers = headersIn(scan, frame, dataHeadIn(scan.window, frame));
  return headers.known && addField(scan, frame, headers, headers.known);
}
