/** How a file stores its numbers. */
export interface WordFormat {
  /** In bytes. */
  readonly size: 4 | 8;
  readonly littleEndian: boolean;
}

/** Bytes read as IEEE words, which are counted from 0. */
export class Words {
  /** The number of whole words. */
  readonly length: number;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly format: WordFormat,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = Math.floor(bytes.length / format.size);
  }

  integer(index: number): number {
    const { size, littleEndian } = this.format;
    if (size === 4) return this.view.getInt32(index * 4, littleEndian);
    const high = this.view.getInt32(index * 8 + (littleEndian ? 4 : 0), littleEndian);
    return high * 2 ** 32 + this.view.getUint32(index * 8 + (littleEndian ? 0 : 4), littleEndian);
  }

  real(index: number): number {
    const { size, littleEndian } = this.format;
    return size === 4
      ? this.view.getFloat32(index * 4, littleEndian)
      : this.view.getFloat64(index * 8, littleEndian);
  }
}

/** The decimal that a 32-bit real stands for: 0.11, not 0.10999999940395355. Others stay. */
export function decimal(value: number): number {
  if (Number.isInteger(value) || Math.fround(value) !== value) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** A 64-bit digest as text, for telling long lists apart. */
export function digest(bytes: Uint8Array): string {
  let a = 0x811c9dc5;
  let b = bytes.length;
  for (let i = 0; i < bytes.length; i++) {
    a = Math.imul(a ^ bytes[i], 0x01000193);
    b = Math.imul((b << 13) ^ (b >>> 19) ^ bytes[i], 0x9e3779b1);
  }
  return `${a}:${b}`;
}
