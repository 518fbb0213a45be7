import { checkEndMarker, checkLength, joinBytes, misfitSection } from "@grib/codec-common/internal";
import type { Span, Steps, Window } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { AT, HAS_BITMAP, HAS_GRID, PRODUCT_OCTETS } from "./product-definition";

/** Where a message's sections are, as offsets in its source. A section that is absent has length 0. */
export interface Frame {
  readonly length: number;
  readonly product: number;
  readonly grid: number;
  readonly bitmap: number;
  readonly data: number;
  readonly dataLength: number;
}

export const INDICATOR_OCTETS = 8;
export const BITMAP_HEADER_OCTETS = 6;
const LEAST_GRID_OCTETS = 10;
const LEAST_DATA_OCTETS = 11;
const END_OCTETS = 4;

/**
 * Three octets count to 16 MB. Past that, ECMWF sets the top bit and counts in blocks of 120 bytes,
 * and the data section's length says by how much that is too many.
 */
const LARGE = 0x800000;
const BLOCK = 120;
const LONGEST_PLAIN = 0xffffff;

/** The length of the section at `offset`, which the window holds the start of. */
function lengthAt(window: Window, offset: number, section: number, least: number): number {
  const length = window.unsigned(offset, 3);
  if (length < least) throw misfitSection(section, length);
  return length;
}

/** Finds the sections of the message at `offset`. It does not look at the end marker. */
export function* locateFrame(window: Window, offset: number): Steps<Frame> {
  const product = offset + INDICATOR_OCTETS;
  const stated = window.unsigned(offset + 4, 3);
  // The top bit alone does not tell: up to 16 MB it is also part of a plain length.
  if (stated < LARGE) checkLength(window, offset, stated);
  const limit = stated < LARGE ? offset + stated - END_OCTETS - LEAST_DATA_OCTETS : Infinity;

  if (!window.has(product, PRODUCT_OCTETS))
    yield window.load(offset, INDICATOR_OCTETS + PRODUCT_OCTETS);
  const flags = window.unsigned(product + AT.flags, 1);
  const grid = product + lengthAt(window, product, 1, PRODUCT_OCTETS);
  if (grid > limit) throw misfitSection(1, grid - product);
  let bitmap = grid;
  if (flags & HAS_GRID) {
    if (!window.has(grid, 3)) yield window.load(grid, 3);
    bitmap += lengthAt(window, grid, 2, LEAST_GRID_OCTETS);
    if (bitmap > limit) throw misfitSection(2, bitmap - grid);
  }
  let data = bitmap;
  if (flags & HAS_BITMAP) {
    if (!window.has(bitmap, 3)) yield window.load(bitmap, 3);
    data += lengthAt(window, bitmap, 3, BITMAP_HEADER_OCTETS);
    if (data > limit) throw misfitSection(3, data - bitmap);
  }
  if (!window.has(data, 3)) yield window.load(data, 3);
  const statedData = window.unsigned(data, 3);
  const inBlocks = stated >= LARGE && statedData < BLOCK;
  const length = inBlocks ? (stated - LARGE) * BLOCK - statedData + END_OCTETS : stated;
  checkLength(window, offset, length);
  const available = offset + length - END_OCTETS - data;
  const dataLength = inBlocks ? available : statedData;
  if (dataLength < LEAST_DATA_OCTETS || dataLength > available) throw misfitSection(4, dataLength);
  return { length, product, grid, bitmap, data, dataLength };
}

/**
 * The frame of the message at `offset`, if the window holds all of it and it states the same
 * lengths as a frame that has passed the checks of `locateFrame`.
 */
export function sameFrameAt(window: Window, offset: number, known: Frame): Frame | undefined {
  const { length, dataLength } = known;
  if (length >= LARGE || !window.has(offset, length)) return undefined;
  const product = offset + INDICATOR_OCTETS;
  const grid = product + known.grid - known.product;
  const bitmap = product + known.bitmap - known.product;
  const data = product + known.data - known.product;
  const flags = window.unsigned(product + AT.flags, 1);
  const isSame =
    window.unsigned(offset + 4, 3) === length &&
    window.unsigned(product, 3) === grid - product &&
    (flags & HAS_GRID ? window.unsigned(grid, 3) || NaN : 0) === bitmap - grid &&
    (flags & HAS_BITMAP ? window.unsigned(bitmap, 3) || NaN : 0) === data - bitmap &&
    window.unsigned(data, 3) === dataLength;
  return isSame ? { length, product, grid, bitmap, data, dataLength } : undefined;
}

/** The sections of the one field that a message holds. */
export function* locateFields(window: Window, offset: number): Steps<Span[][]> {
  if (!window.has(offset, INDICATOR_OCTETS)) yield window.load(offset, INDICATOR_OCTETS);
  const { length, product, grid, bitmap, data, dataLength } = yield* locateFrame(window, offset);
  const end = offset + length;
  if (!window.has(end - END_OCTETS, END_OCTETS)) yield window.load(end - END_OCTETS, END_OCTETS);
  checkEndMarker(window, end);
  const edges = [offset, product, grid, bitmap, data, data + dataLength];
  const spans = edges.slice(1).map((stop, section) => {
    return { section, offset: edges[section], length: stop - edges[section] };
  });
  return [spans.filter((span) => span.length > 0)];
}

function setLength(message: Uint8Array, position: number, length: number): void {
  message.set([length >>> 16, length >>> 8, length], position);
}

/** A message from its sections 0 to 4. The lengths of the message and of section 4 are set here. */
export function assemble(sections: readonly Uint8Array[]): Uint8Array {
  const message = joinBytes([...sections, Uint8Array.of(0x37, 0x37, 0x37, 0x37)]);
  const dataLength = sections[sections.length - 1].length;
  const data = message.length - END_OCTETS - dataLength;
  if (message.length <= LONGEST_PLAIN) {
    setLength(message, 4, message.length);
    setLength(message, data, dataLength);
    return message;
  }
  const blocks = Math.ceil((message.length - END_OCTETS) / BLOCK);
  if (blocks >= LARGE) {
    const reason = `a message of ${message.length} bytes is too long for edition 1; use edition 2`;
    throw new GribError("unrepresentable", reason);
  }
  setLength(message, 4, LARGE + blocks);
  setLength(message, data, blocks * BLOCK - (message.length - END_OCTETS));
  return message;
}

/** Section 0, without its length. */
export function indicator(): Uint8Array {
  return Uint8Array.of(0x47, 0x52, 0x49, 0x42, 0, 0, 0, 1);
}
