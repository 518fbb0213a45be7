import { crc32 } from "./crc32";

/** The first bytes of every PNG file. */
export const PNG_SIGNATURE: readonly number[] = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** A PNG file of the given chunks, by name and in order, and the one that ends it. */
export function pngFile(chunks: Readonly<Record<string, Uint8Array>>): Uint8Array {
  const all = Object.entries({ ...chunks, IEND: new Uint8Array() });
  let at = PNG_SIGNATURE.length;
  const file = new Uint8Array(all.reduce((sum, [, data]) => sum + data.length + 12, at));
  const view = new DataView(file.buffer);
  file.set(PNG_SIGNATURE);
  for (const [name, data] of all) {
    const end = at + 8 + data.length;
    view.setUint32(at, data.length);
    file.set(new TextEncoder().encode(name), at + 4);
    file.set(data, at + 8);
    view.setUint32(end, crc32(file.subarray(at + 4, end)));
    at = end + 4;
  }
  return file;
}
