import {
  checkBitmapSize,
  checkDataSize,
  checkEndMarker,
  describeProduct,
  GribField,
  HOUR,
  secondsOf,
  waitFor,
} from "@grib/codec-common/internal";
import type { Edition } from "@grib/codec-common";
import type { GridSection, Meaning, Scan, Steps } from "@grib/codec-common/internal";
import { readProduct } from "./meaning/product";
import { OUTLINE_OCTETS, outlinePacking } from "./packings";
import { BITMAP_HEADER_OCTETS, locateFrame } from "./sections/frame";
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
const dataHead = /* @__PURE__ */ new Uint8Array(OUTLINE_OCTETS);
const lastDay = { date: NaN, seconds: NaN };

/** Section 1 without the day and the scaling, which do not change what it means. */
function withoutDay(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (undated.length < length) undated = new Uint8Array(length);
  for (let i = 0; i < length; i++) undated[i] = bytes[start + i];
  undated[AT.scale] = undated[AT.scale + 1] = 0;
  if (Number.isNaN(yearOf(undated[AT.century], undated[AT.year]))) return undated;
  undated[AT.year] = undated[AT.year + 1] = undated[AT.year + 2] = undated[AT.century] = 0;
  return undated;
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
  return grid.meanings(reading).set(key, meaning);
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
  const { bytes, start } = window;
  if (!distant) for (let i = 0; i < headLength; i++) dataHead[i] = bytes[data - start + i];
  const head = distant ?? (headLength < OUTLINE_OCTETS ? dataHead.slice(0, headLength) : dataHead);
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

  const reference = referenceAt(bytes, product - start);
  const productLength = frame.grid - product;
  const key = withoutDay(bytes, product - start, productLength);
  const meaning =
    grid.meanings(scan.reading).get(key, 0, productLength) ??
    (yield* describe(scan, edition, grid, yield* window.copy(product, productLength)));

  const end = offset + length;
  if (!window.has(end - 4, 4)) yield window.load(end - 4, 4);
  checkEndMarker(window, end);
  const plainData = !hasBitmap && stored?.inGridOrder ? data : undefined;
  const place = { offset, length, part: 0, plainData };
  scan.fields.push(new GribField(scan, place, { meaning, reference, packing }));
  return length;
}
