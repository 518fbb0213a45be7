import type { ByteSource } from "../format/bytes";

/** Some bytes of a source. */
export interface ByteRange {
  readonly source: ByteSource;
  readonly offset: number;
  readonly length: number;
}

/** Reading past a gap of this size is quicker than a second read. */
const LARGEST_GAP = 2048;
const LARGEST_MERGE = 2 ** 20;
/** Larger buffers are left to the garbage collector. */
const LARGEST_KEPT = 2 ** 25;

let spare: Uint8Array | undefined;

/** How many ranges from `first` on one read can serve, and where that read ends. */
function mergeFrom(ranges: readonly ByteRange[], first: number): { stop: number; end: number } {
  const { source, offset, length } = ranges[first];
  let end = offset + length;
  let stop = first + 1;
  for (; stop < ranges.length; stop++) {
    const next = ranges[stop];
    const nextEnd = Math.max(end, next.offset + next.length);
    const isNear =
      next.source === source && next.offset >= offset && next.offset <= end + LARGEST_GAP;
    if (!isNear || nextEnd - offset > Math.max(length, LARGEST_MERGE)) break;
    end = nextEnd;
  }
  return { stop, end };
}

/** Lends each range's bytes to `use` in turn, from one buffer, merging neighbouring reads. */
export async function forEachRange(
  ranges: readonly ByteRange[],
  use: (bytes: Uint8Array, index: number) => void | Promise<void>,
): Promise<void> {
  // Taken, not shared: another read may start while this one waits.
  let buffer = spare ?? new Uint8Array(0);
  spare = undefined;
  for (let index = 0; index < ranges.length;) {
    const { source, offset } = ranges[index];
    const { stop, end } = mergeFrom(ranges, index);
    if (buffer.length < end - offset) buffer = new Uint8Array(Math.ceil((end - offset) * 1.125));
    const reading = source.readInto(buffer.subarray(0, end - offset), offset);
    if (reading) await reading;
    for (; index < stop; index++) {
      const start = ranges[index].offset - offset;
      const using = use(buffer.subarray(start, start + ranges[index].length), index);
      if (using) await using;
    }
  }
  if (buffer.length <= LARGEST_KEPT) spare = buffer;
}
