import { joinBytes, readLayout } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import {
  codingLayout,
  damaged,
  MARKER,
  orderLayout,
  sizeLayout,
  tilePartLayout,
  unsupported,
} from "./markers";
import type { Coding, Rectangle } from "./structure";

/** One tile, with the parameters that apply to it. */
export interface Tile {
  readonly area: Rectangle;
  readonly coding: Coding;
  readonly order: ValuesOf<typeof orderLayout>;
  /** QCD, or QCC after its component's number. */
  readonly quantisation: Uint8Array;
  /** The packets of all its parts. */
  readonly packets: Uint8Array;
}

/** An image of one component, split into tiles. */
export interface Codestream {
  readonly size: ValuesOf<typeof sizeLayout>;
  readonly tiles: readonly Tile[];
}

/** The contents of marker segments, by marker. */
type Header = Map<number, Uint8Array>;

const REFUSED: Partial<Record<number, string>> = {
  [MARKER.RGN]: "a region of interest",
  [MARKER.POC]: "a change of progression",
  [MARKER.PPM]: "packed packet headers",
  [MARKER.PPT]: "packed packet headers",
};

function word(bytes: Uint8Array, at: number): number {
  if (at + 2 > bytes.length) throw damaged("ends early");
  return (bytes[at] << 8) | bytes[at + 1];
}

/** The codestream itself, which a few writers wrap in the boxes of a JP2 file. */
function unwrap(bytes: Uint8Array): Uint8Array {
  if (word(bytes, 0) === MARKER.SOC) return bytes;
  for (let at = 0, length = 8; length >= 8 && at + 8 < bytes.length; at += length) {
    length = word(bytes, at) * 65536 + word(bytes, at + 2);
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (name === "jp2c") return bytes.subarray(at + (length === 1 ? 16 : 8));
  }
  throw damaged("does not start as one");
}

/** Reads marker segments up to the marker `last`, and gives its position. */
function readHeader(bytes: Uint8Array, at: number, last: number, header: Header): number {
  for (let marker = word(bytes, at); marker !== last; marker = word(bytes, at)) {
    const end = at + 2 + word(bytes, at + 2);
    if (marker < 0xff00 || end < at + 4) throw damaged(`has no marker at byte ${at}`);
    const feature = REFUSED[marker];
    if (feature) throw unsupported(feature);
    header.set(marker, bytes.subarray(at + 4, end));
    at = end;
  }
  return at;
}

function required(segment: Uint8Array | undefined, name: string): Uint8Array {
  if (segment) return segment;
  throw damaged(`has no ${name} marker`);
}

/** A tile's own markers come before the image's, and a component's before the general ones. */
function parametersOf(headers: readonly Header[]): Omit<Tile, "area" | "packets"> {
  const first = <T>(pick: (header: Header) => T | undefined) => headers.map(pick).find(Boolean);
  const general = required(
    first((header) => header.get(MARKER.COD)),
    "COD",
  );
  const source = first((header) =>
    header.has(MARKER.COC) || header.has(MARKER.COD) ? header : undefined,
  );
  const own = source?.get(MARKER.COC);
  const coding = own
    ? readLayout(codingLayout((own[1] & 1) === 1), own, 2)
    : readLayout(codingLayout((general[0] & 1) === 1), general, 5);
  const steps = first((header) => header.get(MARKER.QCC)?.subarray(1) ?? header.get(MARKER.QCD));
  const order = readLayout(orderLayout, general);

  if (coding.blockStyle > 0x3f) throw unsupported("high-throughput blocks");
  if (coding.reversible > 1) throw unsupported("a wavelet of its own");
  const tinyPrecinct = coding.precincts.some(
    ({ sizes }, r) => r > 0 && !(sizes & 15 && sizes >> 4),
  );
  const oversize = coding.levels > 32 || coding.blockWidth + coding.blockHeight > 8;
  if (oversize || tinyPrecinct || order.progression > 4 || order.layers === 0) {
    throw damaged("has a coding style that is not valid");
  }
  return { coding, order, quantisation: required(steps, "QCD") };
}

function readSize(header: Header): Codestream["size"] {
  const size = readLayout(sizeLayout, required(header.get(MARKER.SIZ), "SIZ"));
  if (size.components !== 1) throw unsupported(`${size.components} components`);
  if (size.columnStep !== 1 || size.rowStep !== 1) throw unsupported("subsampling");
  const { left, right, top, bottom, tileLeft, tileTop, tileWidth, tileHeight } = size;
  const across = tileLeft <= left && left < Math.min(right, tileLeft + tileWidth);
  const down = tileTop <= top && top < Math.min(bottom, tileTop + tileHeight);
  if (across && down) return size;
  throw damaged("has a size that is not valid");
}

/** Splits an image into its tiles, all of which must be there. */
export function readCodestream(file: Uint8Array): Codestream {
  const bytes = unwrap(file);
  const main: Header = new Map();
  let at = readHeader(bytes, 2, MARKER.SOT, main);
  const size = readSize(main);
  const found = new Map<number, { readonly header: Header; readonly parts: Uint8Array[] }>();
  while (at + 2 < bytes.length && word(bytes, at) === MARKER.SOT) {
    const { tile, length } = readLayout(tilePartLayout, bytes, at + 4);
    const entry = found.get(tile) ?? { header: new Map<number, Uint8Array>(), parts: [] };
    found.set(tile, entry);
    const end = length === 0 ? bytes.length : at + length;
    const start = readHeader(bytes, at + 12, MARKER.SOD, entry.header) + 2;
    if (end > bytes.length || end < start) throw damaged("ends inside a tile");
    entry.parts.push(bytes.subarray(start, end));
    at = end;
  }

  const { left, right, top, bottom, tileLeft, tileTop, tileWidth, tileHeight } = size;
  const columns = Math.ceil((right - tileLeft) / tileWidth);
  const count = columns * Math.ceil((bottom - tileTop) / tileHeight);
  const tiles: Tile[] = [];
  for (let index = 0; index < count; index++) {
    const entry = found.get(index);
    if (!entry) throw damaged(`lacks tile ${index + 1} of ${count}`);
    const x = tileLeft + (index % columns) * tileWidth;
    const y = tileTop + Math.floor(index / columns) * tileHeight;
    const area = {
      left: Math.max(x, left),
      top: Math.max(y, top),
      right: Math.min(x + tileWidth, right),
      bottom: Math.min(y + tileHeight, bottom),
    };
    const packets = entry.parts.length === 1 ? entry.parts[0] : joinBytes(entry.parts);
    tiles.push({ area, packets, ...parametersOf([entry.header, main]) });
  }
  return { size, tiles };
}
