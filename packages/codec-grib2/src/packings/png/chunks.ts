import { joinBytes, requireBits } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { crc32, PNG_SIGNATURE } from "@grib/kernels/internal/png";

/** The parts of a PNG file that carry the values. */
export interface PngParts {
  /** The IHDR chunk's data. */
  readonly header: Uint8Array;
  /** The IDAT chunks' data, joined. */
  readonly stream: Uint8Array;
}

/** Finds the header and the data. The data has a checksum of its own, which inflating checks. */
export function readChunks(file: Uint8Array): PngParts {
  if (PNG_SIGNATURE.some((byte, i) => file[i] !== byte)) {
    throw new GribError("damaged", "the data is not a PNG image");
  }
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const pieces: Uint8Array[] = [];
  let header: Uint8Array | undefined;
  for (let start = PNG_SIGNATURE.length; start + 12 <= file.length;) {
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
