import { GribError } from "@grib/errors";
import { lookup3 } from "../checksums";
import { UNDEFINED } from "../codes";

/** The bytes in a file's addresses and in its lengths. */
export interface Widths {
  readonly addressWidth: number;
  readonly lengthWidth: number;
}

/** Fails with what is wrong in the file. */
export function throwDamaged(what: string, cause?: unknown): never {
  throw new GribError("damaged", `the netCDF-4 file is damaged: ${what}`, { cause });
}

/** The bytes that HDF5 gives to a count of at most `most`. */
export const widthFor = (most: number): number => Math.floor(Math.log2(Math.max(1, most)) / 8) + 1;

/** Reads the little-endian fields of one structure in turn, and never past its end. */
export class Cursor {
  at = 0;

  /** `what` names the structure in errors, such as "an object header". */
  constructor(
    readonly bytes: Uint8Array,
    private readonly widths: Widths,
    readonly what: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  skip(count: number): this {
    if (!(count >= 0 && count <= this.remaining)) throwDamaged(`${this.what} is cut short`);
    this.at += count;
    return this;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.at, this.skip(count).at);
  }

  /** A cursor over the next bytes alone. */
  part(count: number): Cursor {
    return new Cursor(this.take(count), this.widths, this.what);
  }

  uint(width: number): number {
    const start = this.at;
    let value = 0;
    for (let at = this.skip(width).at - 1; at >= start; at--) value = value * 256 + this.bytes[at];
    return value;
  }

  /** `UNDEFINED` where all bits are set. */
  address(width = this.widths.addressWidth): number {
    const value = this.uint(width);
    return value >= 256 ** width - 1 ? UNDEFINED : value;
  }

  length(): number {
    return this.uint(this.widths.lengthWidth);
  }

  /** Reads a version, which must be one of those that the specification has. */
  version(least: number, most = least): number {
    const version = this.uint(1);
    if (version < least || version > most) throwDamaged(`${this.what} has version ${version}`);
    return version;
  }

  startsWith(signature: string): boolean {
    return [...signature].every((sign, k) => this.bytes[this.at + k] === sign.charCodeAt(0));
  }

  signature(signature: string): this {
    if (!this.startsWith(signature)) throwDamaged(`${this.what} is not where it should be`);
    return this.skip(signature.length);
  }

  /** Checks that the last four bytes are the checksum of the others. */
  verified(): this {
    const whole = new Cursor(this.bytes, this.widths, this.what);
    if (lookup3(whole.take(this.bytes.length - 4)) === whole.uint(4)) return this;
    return throwDamaged(`${this.what} has a wrong checksum`);
  }
}
