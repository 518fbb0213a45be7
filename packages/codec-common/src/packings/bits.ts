import { GribError } from "@grib/errors";

/** Throws unless `bytes` holds `bits` bits. `what` names them in the error. */
export function requireBits(bytes: Uint8Array, bits: number, what: string): void {
  if (bits <= bytes.length * 8) return;
  const reason = `${what} need ${Math.ceil(bits / 8)} bytes, but there are ${bytes.length}`;
  throw new GribError("damaged", reason);
}

/** The bits needed for whole numbers from 0 to `largest`. */
export function bitsFor(largest: number): number {
  return largest < 2 ** 32 ? 32 - Math.clz32(largest) : 32 + bitsFor(largest / 2 ** 32);
}

/** Reads big-endian unsigned integers of any width. Reading past the end is a `damaged` error. */
export class BitReader {
  /** `position` is in bits. */
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  /** Widths over 53 bits are rounded to the nearest float64. */
  read(width: number): number {
    if (width > 24) return this.read(width - 24) * 2 ** 24 + this.read(24);
    if (width === 0) return 0;
    const { bytes, position } = this;
    requireBits(bytes, (this.position += width), "the packed data");
    const at = Math.floor(position / 8);
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return (word << (position & 7)) >>> (32 - width);
  }

  /** Reads a sign bit and a magnitude. */
  readSigned(width: number): number {
    if (width === 0) return 0;
    return this.read(1) === 1 ? -this.read(width - 1) : this.read(width - 1);
  }

  /** Moves on to the next whole byte. */
  align(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }
}

/** Writes big-endian unsigned integers of any width into a buffer that grows. */
export class BitWriter {
  private bytes: Uint8Array;
  private length = 0;
  private pending = 0;
  private pendingBits = 0;

  /** `capacity` is a first guess, in bytes. */
  constructor(capacity = 64) {
    this.bytes = new Uint8Array(Math.ceil(capacity) + 8);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.length + more);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }

  /** `value` must fit in `width` bits. */
  write(value: number, width: number): void {
    if (width > 24) {
      this.write(Math.floor(value / 2 ** 24), width - 24);
      this.write(value % 2 ** 24, 24);
      return;
    }
    this.reserve(4);
    const pending = (this.pending = (this.pending << width) | value);
    let bits = this.pendingBits + width;
    while (bits >= 8) this.bytes[this.length++] = pending >>> (bits -= 8);
    this.pendingBits = bits;
  }

  /** Writes each value at one width, then zeros up to a whole byte. */
  writeAll(values: ArrayLike<number>, width: number): this {
    for (let i = 0; i < values.length; i++) this.write(values[i], width);
    this.align();
    return this;
  }

  /** Adds zeros up to a whole byte. */
  align(): void {
    this.write(0, -this.pendingBits & 7);
  }

  /** The bytes written, the last one filled with zeros. */
  finish(): Uint8Array {
    this.align();
    return this.bytes.subarray(0, this.length);
  }
}
