import type { ByteSource } from "@grib/model";
import { sourceFrom } from "./memory";

const SMALLEST_READ = 1024;
const LARGEST_READ_AHEAD = 4 * 2 ** 20;
/** For all sources together, so that many files need no more than one. */
const MOST_BYTES = 64 * 2 ** 20;
const MOST_PIECES = 256;

interface Piece {
  readonly source: ByteSource;
  readonly start: number;
  readonly end: number;
  readonly bytes: Promise<Uint8Array>;
}

/** Least recently used first. */
const pieces = new Set<Piece>();

function fetchPiece(source: ByteSource, start: number, length: number): Piece {
  const end = Math.min(source.size, start + length);
  const piece = { source, start, end, bytes: source.read(start, end - start) };
  piece.bytes.catch(() => pieces.delete(piece));
  let held = [...pieces].reduce((sum, each) => sum + each.end - each.start, end - start);
  for (const oldest of pieces) {
    if (held <= MOST_BYTES && pieces.size < MOST_PIECES) break;
    pieces.delete(oldest);
    held -= oldest.end - oldest.start;
  }
  return piece;
}

function pieceAt(source: ByteSource, offset: number, wanted: number): Piece {
  const own = [...pieces].filter((piece) => piece.source === source);
  const before = own.find(({ end }) => end === offset);
  // Reading on from an earlier piece suggests that more will follow.
  const ahead = before ? Math.min(2 * (before.end - before.start), LARGEST_READ_AHEAD) : 0;
  const piece =
    own.find(({ start, end }) => start <= offset && offset < end) ??
    fetchPiece(source, offset, Math.min(MOST_BYTES / 4, Math.max(wanted, ahead, SMALLEST_READ)));
  pieces.delete(piece);
  pieces.add(piece);
  return piece;
}

/** For a source where each read is slow: merges small and successive reads into larger ones. */
export function withReadAhead(source: ByteSource): ByteSource {
  return sourceFrom({
    ...source,
    async readInto(target, offset) {
      for (let done = 0; done < target.length;) {
        const piece = pieceAt(source, offset + done, target.length - done);
        const from = offset + done - piece.start;
        const part = (await piece.bytes).subarray(from, from + target.length - done);
        target.set(part, done);
        done += part.length;
      }
    },
  });
}
