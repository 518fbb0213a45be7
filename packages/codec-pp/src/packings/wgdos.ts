import { GribError } from "@grib/errors";

/** Flags beside a row's bit width. The bitmaps that they announce come in this order. */
const HAS_MISSING = 32;
const HAS_MINIMA = 64;
const HAS_ZEROS = 128;

function damaged(reason: string): GribError {
  return new GribError("damaged", `the WGDOS data ${reason}`);
}

/** The stream's 32-bit words, in whichever byte order makes its header agree with the field's. */
function streamOf(bytes: Uint8Array, count: number, littleEndian: boolean): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A file that was swapped as 64-bit words has each pair of 32-bit ones exchanged too.
  const orders = [
    { little: littleEndian, exchange: 0 },
    { little: !littleEndian, exchange: 0 },
    { little: true, exchange: 1 },
  ];
  for (const { little, exchange } of orders) {
    const length = (bytes.length >> (2 + exchange)) << exchange;
    const word = (index: number) => view.getUint32(4 * (index ^ exchange), little);
    if (length < 3 || (word(2) >>> 16) * (word(2) & 0xffff) !== count) continue;
    if (Math.abs(word(1) | 0) > 1023) continue;
    // One word more, so that a value can always be taken from two.
    const words = new Uint32Array(length + 1);
    for (let i = 0; i < length; i++) words[i] = word(i);
    return words;
  }
  throw damaged(`does not start with a header for ${count} values`);
}

function ibmReal(word: number): number {
  const magnitude = (word & 0xffffff) * 16 ** (((word >>> 24) & 127) - 70);
  return word >>> 31 ? -magnitude : magnitude;
}

/** Unpacks the row whose two header words are at `at`. Returns the number of words that it used. */
function unpackRow(words: Uint32Array, at: number, step: number, row: Float32Array | Float64Array) {
  const base = ibmReal(words[at]);
  const flags = words[at + 1] >>> 16;
  const bits = flags & 31;
  const first = at + 2;
  const stored = (words[at + 1] & 0xffff) * 32;
  let position = 0;
  const [missing, minima, zeros] = [HAS_MISSING, HAS_MINIMA, HAS_ZEROS].map((flag) =>
    flags & flag ? (position += row.length) - row.length : -1,
  );
  const isSet = (bit: number) => (words[first + (bit >>> 5)] << (bit & 31)) >>> 31 === 1;
  position = Math.ceil(position / 32) * 32;
  for (let i = 0; i < row.length; i++) {
    if (missing >= 0 && isSet(missing + i)) row[i] = NaN;
    else if (zeros >= 0 && !isSet(zeros + i)) row[i] = 0;
    else if (bits === 0 || (minima >= 0 && isSet(minima + i))) row[i] = Math.fround(base);
    else {
      const index = first + (position >>> 5);
      const shift = position & 31;
      const window = (words[index] << shift) | ((words[index + 1] >>> 1) >>> (31 - shift));
      position += bits;
      row[i] = position > stored ? NaN : Math.fround(base + (window >>> (32 - bits)) * step);
    }
  }
  return Math.ceil(position / 32);
}

/**
 * WGDOS packing: each row is a base and multiples of a power of two above it, with bitmaps for
 * missing values, minima and zeros. Values are given in single precision.
 */
export function unpackWgdos(
  bytes: Uint8Array,
  littleEndian: boolean,
  output: Float32Array | Float64Array,
): void {
  const words = streamOf(bytes, output.length, littleEndian);
  const end = words.length - 1;
  const step = 2 ** (words[1] | 0);
  const [columns, rows] = [words[2] >>> 16, words[2] & 0xffff];
  for (let row = 0, at = 3; row < rows; row++) {
    const stated = words[at + 1] & 0xffff;
    if (at + 2 + stated > end) throw damaged(`ends in row ${row + 1} of ${rows}`);
    if (words[at + 1] >>> 24) throw damaged(`has unknown flags in row ${row + 1}`);
    const used = unpackRow(words, at, step, output.subarray(row * columns, (row + 1) * columns));
    // Some files lack the last word of a row. What it held is missing; more than that is damage.
    if (used > stated + Math.sign(stated))
      throw damaged(`needs ${used} words in row ${row + 1}, which has ${stated}`);
    at += 2 + stated;
  }
}
