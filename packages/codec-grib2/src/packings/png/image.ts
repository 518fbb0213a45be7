import { readLayout, unpackSimple, unsigned, writeLayout } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { Linear } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { filterRows, pngFile, unfilterRows } from "@grib/kernels/internal/png";
import { checkImageSize } from "../image-size";
import type { ImageSize } from "../image-size";
import { readChunks } from "./chunks";
import { loadDeflate } from "./deflate";

const headerLayout = {
  width: unsigned(4),
  height: unsigned(4),
  bitDepth: unsigned(1),
  colourType: unsigned(1),
  compression: unsigned(1),
  filtering: unsigned(1),
  interlace: unsigned(1),
};

/** The channels of each colour type. All the channels of a pixel together are one code. */
const CHANNELS: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const [GREY, RGB, RGBA] = [0, 2, 6];

/** PNG images of codes, in both directions. */
export interface PngCodec {
  decode(file: Uint8Array, field: Linear & { readonly points: number }, output: FieldValues): void;
  /** `image` is the codes end to end, and `bits` is 8, 16, 24 or 32. */
  encode(image: Uint8Array, bits: number, size: ImageSize): Uint8Array;
}

/** Loads the compression that PNG rests on. */
export async function loadPng(): Promise<PngCodec> {
  const zlib = await loadDeflate();
  return {
    decode(file, field, output) {
      const parts = readChunks(file);
      const header = readLayout(headerLayout, parts.header);
      const { width, height, bitDepth, colourType } = header;
      const bits = bitDepth * (CHANNELS[colourType] ?? 0);
      if (![1, 2, 4, 8, 16, 24, 32].includes(bits) || header.interlace !== 0) {
        const kind = `colour type ${colourType}, depth ${bitDepth}, interlace ${header.interlace}`;
        throw new GribError("unsupported", `a PNG image of ${kind} is not supported`);
      }
      checkImageSize(header, output.length, field.points);
      const rowBytes = Math.ceil((width * bits) / 8);
      const filtered = zlib.inflate(parts.stream, height * (rowBytes + 1));
      const image = unfilterRows(filtered, {
        rows: height,
        rowBytes,
        pixelBytes: Math.ceil(bits / 8),
      });
      // Rows start on a whole byte, so those that do not end on one are read apart.
      const run = (width * bits) % 8 === 0 ? output.length : width;
      for (let start = 0, at = 0; start < output.length; start += run, at += rowBytes) {
        unpackSimple(image.subarray(at), bits, field, output.subarray(start, start + run));
      }
    },

    encode(image, bits, { width, height }) {
      const pixelBytes = bits / 8;
      const filtered = filterRows(image, {
        rows: height,
        rowBytes: width * pixelBytes,
        pixelBytes,
      });
      const header = writeLayout(headerLayout, {
        width,
        height,
        bitDepth: bits === 16 ? 16 : 8,
        colourType: bits === 32 ? RGBA : bits === 24 ? RGB : GREY,
        compression: 0,
        filtering: 0,
        interlace: 0,
      });
      return pngFile({ IHDR: header, IDAT: zlib.deflate(filtered) });
    },
  };
}
