const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Bob Jenkins's lookup3, with which HDF5 sums its metadata and hashes names. */
export function lookup3(bytes: Uint8Array): number {
  let a = (0xdeadbeef + bytes.length) | 0;
  let [b, c] = [a, a];
  if (bytes.length === 0) return c >>> 0;
  const whole = 12 * Math.floor((bytes.length - 1) / 12);
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < whole; at += 12) {
    a = (a + words.getInt32(at, true)) | 0;
    b = (b + words.getInt32(at + 4, true)) | 0;
    c = (c + words.getInt32(at + 8, true)) | 0;
    a = (a - c) ^ rotate(c, 4);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 6);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 8);
    b = (b + a) | 0;
    a = (a - c) ^ rotate(c, 16);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 19);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 4);
    b = (b + a) | 0;
  }
  const last = [0, 0, 0];
  for (let k = 0; whole + k < bytes.length; k++) last[k >> 2] |= bytes[whole + k] << (8 * (k & 3));
  [a, b, c] = [(a + last[0]) | 0, (b + last[1]) | 0, (c + last[2]) | 0];
  c = ((c ^ b) - rotate(b, 14)) | 0;
  a = ((a ^ c) - rotate(c, 11)) | 0;
  b = ((b ^ a) - rotate(a, 25)) | 0;
  c = ((c ^ b) - rotate(b, 16)) | 0;
  a = ((a ^ c) - rotate(c, 4)) | 0;
  b = ((b ^ a) - rotate(a, 14)) | 0;
  return ((c ^ b) - rotate(b, 24)) >>> 0;
}

/** The two sums of Fletcher-32 over big-endian pairs of bytes, each modulo 65,535. */
export function fletcher32(bytes: Uint8Array): [low: number, high: number] {
  let [low, high] = [0, 0];
  for (let at = 0; at < bytes.length;) {
    for (const stop = Math.min(bytes.length, at + 2 ** 16); at < stop; at += 2) {
      low += (bytes[at] << 8) | (at + 1 < stop ? bytes[at + 1] : 0);
      high += low;
    }
    low %= 65535;
    high %= 65535;
  }
  return [low, high];
}
