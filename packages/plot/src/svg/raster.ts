import { element } from "./markup";
import type { Size } from "./markup";

/** Pixels of an embedded image to each CSS pixel, along each side. */
export const DENSITY = 2;

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);

/** The CRC-32 that closes each chunk of a PNG. */
function checksum(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  return ~bytes.reduce((sum, byte) => table[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setInt32(data.length + 8, checksum(bytes.subarray(4, -4)));
  return bytes;
}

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

async function pngParts(rgba: Uint8ClampedArray, { width, height }: Size): Promise<Uint8Array[]> {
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
  return [
    SIGNATURE,
    chunk("IHDR", new Uint8Array(header.buffer)),
    ...(colours && opacities ? [chunk("PLTE", colours), chunk("tRNS", opacities)] : []),
    chunk("IDAT", new Uint8Array(await new Response(packed).arrayBuffer())),
    chunk("IEND", []),
  ];
}

/** An embedded image that fills a box at the origin, with `DENSITY` pixels to each of its own. */
export async function image(rgba: Uint8ClampedArray, { width, height }: Size): Promise<string> {
  let binary = "";
  for (const part of await pngParts(rgba, { width: width * DENSITY, height: height * DENSITY })) {
    for (let at = 0; at < part.length; at += 8192) {
      binary += String.fromCharCode(...part.subarray(at, at + 8192));
    }
  }
  return element("image", {
    width,
    height,
    "image-rendering": "optimizeSpeed",
    "xlink:href": `data:image/png;base64,${btoa(binary)}`,
  });
}
