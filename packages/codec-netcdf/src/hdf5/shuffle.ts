// HDF5's shuffle filter stores the first byte of every element, then every second byte, and so on.

/** Consecutive elements: the first in the source, the first in the target, and how many. */
export type CopyRun = (from: number, to: number, count: number) => void;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Transposes blocks of 4 × 4 bytes. A block is four words, `gap` apart, and the next block starts
 * `step` further on.
 */
function transposer(source: Uint8Array, target: Uint8Array, gaps: number[], steps: number[]) {
  const [input, output] = [viewOf(source), viewOf(target)];
  return (from: number, to: number, blocks: number): void => {
    const [read, write] = [input, output];
    const [fromGap, toGap, fromStep, toStep] = [gaps[0], gaps[1], steps[0], steps[1]];
    for (let block = 0; block < blocks; block++, from += fromStep, to += toStep) {
      const a = read.getInt32(from, true);
      const b = read.getInt32(from + fromGap, true);
      const c = read.getInt32(from + 2 * fromGap, true);
      const d = read.getInt32(from + 3 * fromGap, true);
      const abEven = (a & 0x00ff00ff) | ((b & 0x00ff00ff) << 8);
      const abOdd = ((a >>> 8) & 0x00ff00ff) | (b & ~0x00ff00ff);
      const cdEven = (c & 0x00ff00ff) | ((d & 0x00ff00ff) << 8);
      const cdOdd = ((c >>> 8) & 0x00ff00ff) | (d & ~0x00ff00ff);
      write.setInt32(to, (abEven & 0xffff) | (cdEven << 16), true);
      write.setInt32(to + toGap, (abOdd & 0xffff) | (cdOdd << 16), true);
      write.setInt32(to + 2 * toGap, (abEven >>> 16) | (cdEven & ~0xffff), true);
      write.setInt32(to + 3 * toGap, (abOdd >>> 16) | (cdOdd & ~0xffff), true);
    }
  };
}

/** Makes a function that copies elements of `width` bytes out of shuffled bytes. */
export function unshuffler(source: Uint8Array, target: Uint8Array, width: number): CopyRun {
  const plane = Math.floor(source.length / width);
  const transpose = transposer(source, target, [plane, width], [4, 4 * width]);
  return (from, to, count) => {
    const blocks = width % 4 === 0 ? count >>> 2 : 0;
    for (let byte = 0; byte < width; byte++) {
      const [first, start] = [byte * plane + from, to * width + byte];
      if (byte % 4 === 0) transpose(first, start, blocks);
      for (let k = 4 * blocks; k < count; k++) target[start + k * width] = source[first + k];
    }
  };
}

/** Undoes `shuffle`. Bytes past the last whole element stay as they are. */
export function unshuffle(source: Uint8Array, width: number): Uint8Array {
  const target = new Uint8Array(source.length);
  const count = Math.floor(source.length / width);
  if (count > 0) unshuffler(source, target, width)(0, 0, count);
  target.set(source.subarray(count * width), count * width);
  return target;
}

/** Shuffles whole elements of `width` bytes into a target of the same length. */
export function shuffle(source: Uint8Array, target: Uint8Array, width: number): void {
  const count = source.length / width;
  const transpose = transposer(source, target, [width, count], [4 * width, 4]);
  const blocks = width % 4 === 0 ? count >>> 2 : 0;
  for (let byte = 0; byte < width; byte++) {
    if (byte % 4 === 0) transpose(byte, byte * count, blocks);
    for (let k = 4 * blocks; k < count; k++) target[byte * count + k] = source[k * width + byte];
  }
}
