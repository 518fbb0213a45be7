let crcTable: Int32Array | undefined;

/** The CRC-32 of PNG and zlib. `earlier` is that of the bytes that came before. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  }));
  let crc = ~earlier;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
