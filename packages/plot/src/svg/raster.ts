import { pngFile } from "@grib/kernels/internal/png";
import { element } from "./markup";
import type { Size } from "./markup";

/** Pixels of an embedded image to each CSS pixel, along each side. */
export const DENSITY = 2;

/** The pixels as places in a palette, unless they have more than 256 colours. */
function indexed(rgba: Uint8ClampedArray): { codes: Uint8Array; palette: Uint8Array } | undefined {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
  const codes = new Uint8Array(pixels.length);
  const places = new Map<number, number>();
  for (let at = 0, code = 0; at < pixels.length; at++) {
    if (at === 0 || pixels[at] !== pixels[at - 1]) {
      code = places.get(pixels[at]) ?? places.size;
      if (code > 255) return undefined;
      if (code === places.size) places.set(pixels[at], code);
    }
    codes[at] = code;
  }
  return { codes, palette: new Uint8Array(Int32Array.from(places.keys()).buffer) };
}

async function pngOf(rgba: Uint8ClampedArray, { width, height }: Size): Promise<Uint8Array> {
  const { codes = rgba, palette } = indexed(rgba) ?? {};
  const stride = codes.length / height;
  // Each row starts with the number of its filter, and 0 is none.
  const rows = new Uint8Array(codes.length + height);
  for (let row = 0; row < height; row++) {
    rows.set(codes.subarray(row * stride, (row + 1) * stride), row * (stride + 1) + 1);
  }
  const packed = new Blob([rows]).stream().pipeThrough(new CompressionStream("deflate"));
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, width);
  header.setUint32(4, height);
  header.setUint8(8, 8);
  header.setUint8(9, palette ? 3 : 6);
  const colours = palette?.filter((_, at) => at % 4 < 3);
  const opacities = palette?.filter((_, at) => at % 4 === 3);
  return pngFile({
    IHDR: new Uint8Array(header.buffer),
    ...(colours && opacities && { PLTE: colours, tRNS: opacities }),
    IDAT: new Uint8Array(await new Response(packed).arrayBuffer()),
  });
}

/** An embedded image that fills a box at the origin, with `DENSITY` pixels to each of its own. */
export async function image(rgba: Uint8ClampedArray, { width, height }: Size): Promise<string> {
  const png = await pngOf(rgba, { width: width * DENSITY, height: height * DENSITY });
  let binary = "";
  for (let at = 0; at < png.length; at += 8192) {
    binary += String.fromCharCode(...png.subarray(at, at + 8192));
  }
  return element("image", {
    width,
    height,
    "image-rendering": "optimizeSpeed",
    "xlink:href": `data:image/png;base64,${btoa(binary)}`,
  });
}
