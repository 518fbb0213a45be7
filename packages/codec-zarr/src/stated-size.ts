// What compressed bytes say of their own size, which their decoders allocate without question.

const ZSTD_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a50;
const LARGEST_BLOCK = 2 ** 17;
/** A stream's blocks need not be full, so their count may overstate its size by this much. */
const STREAM_FACTOR = 4;
const STREAM_SLACK = 2 ** 24;

/** A little-endian unsigned integer. Bytes past the end count as zeros. */
function unsigned(bytes: Uint8Array, at: number, length: number): number {
  return bytes.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

/**
 * The sum of what Zstandard frames state, NaN if one states nothing, and the most that their blocks
 * can hold (RFC 8878, section 3.1). It stops at damage, as the decoder will.
 */
function zstdSizes(bytes: Uint8Array): { stated: number; possible: number } {
  let [stated, possible] = [0, 0];
  for (let at = 0; at < bytes.length;) {
    const magic = unsigned(bytes, at, 4);
    if (magic - (magic % 16) === SKIPPABLE_MAGIC) {
      at += 8 + unsigned(bytes, at + 4, 4);
      continue;
    }
    if (magic !== ZSTD_MAGIC) break;
    const flags = bytes[at + 4];
    const singleSegment = (flags >> 5) & 1;
    const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6];
    at += 6 - singleSegment + [0, 1, 2, 4][flags & 3];
    stated += sizeBytes === 0 ? NaN : unsigned(bytes, at, sizeBytes) + (sizeBytes === 2 ? 256 : 0);
    at += sizeBytes;
    for (let isLast = false; !isLast && at < bytes.length;) {
      const header = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
      const kind = (header >> 1) & 3;
      isLast = (header & 1) === 1;
      // Raw and repeated blocks give their size, and compressed ones only what they take.
      possible += kind < 2 ? header >> 3 : LARGEST_BLOCK;
      at += 3 + (kind === 1 ? 1 : header >> 3);
    }
    at += flags & 4;
  }
  return { stated, possible };
}

/** Whether decoding `blosc`, `lz4` or `zstd` bytes could take far more than `most` bytes. */
export function claimsMore(bytes: Uint8Array, compressor: string, most: number): boolean {
  // numcodecs puts the size before an LZ4 block. Blosc's header has that of the whole and of a block.
  if (compressor === "lz4") return unsigned(bytes, 0, 4) > most;
  if (compressor === "blosc") return Math.max(unsigned(bytes, 4, 4), unsigned(bytes, 8, 4)) > most;
  const { stated, possible } = zstdSizes(bytes);
  return Number.isNaN(stated) ? possible > STREAM_FACTOR * most + STREAM_SLACK : stated > most;
}
