import { joinBytes, requireBits } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** The parts of a PNG file that carry the values. */
export interface PngParts {
  /** The IHDR chunk's data. */
  readonly header: Uint8Array;
  /** The IDAT chunks' data, joined. */
  readonly stream: Uint8Array;
}

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  }));
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Finds the header and the data. The data has a checksum of its own, which inflating checks. */
export function readChunks(file: Uint8Array): PngParts {
  if (SIGNATURE.some((byte, i) => file[i] !== byte)) {
    throw new GribError("damaged", "the data is not a PNG image");
  }
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const pieces: Uint8Array[] = [];
  let header: Uint8Array | undefined;
  for (let start = SIGNATURE.length; start + 12 <= file.length;) {
    const end = start + 8 + view.getUint32(start);
    const name = String.fromCharCode(...file.subarray(start + 4, start + 8));
    if (name === "IEND") break;
    requireBits(file, 8 * (end + 4), "the chunks of the PNG image");
    if (name === "IDAT") pieces.push(file.subarray(start + 8, end));
    if (name === "IHDR" && crc32(file.subarray(start + 4, end)) === view.getUint32(end)) {
      header = file.subarray(start + 8, end);
    }
    start = end + 4;
  }
  if (!header) throw new GribError("damaged", "the PNG image has no sound header");
  return { header, stream: joinBytes(pieces) };
}

function chunk(name: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(name), 4);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, data.length + 8)));
  return bytes;
}

/** A whole PNG file. */
export function writeChunks({ header, stream }: PngParts): Uint8Array {
  const end = chunk("IEND", new Uint8Array());
  return joinBytes([Uint8Array.from(SIGNATURE), chunk("IHDR", header), chunk("IDAT", stream), end]);
}
