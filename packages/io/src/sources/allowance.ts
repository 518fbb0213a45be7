import { GribError } from "@grib/errors";

const LEAST_BYTES = 128 * 2 ** 20;
const MOST_RATIO = 200;

/** How far compressed input may grow. */
export interface InflateOptions {
  /**
   * In bytes, for an archive with all the archives in it. Default: 200 times as much as has been
   * read of it, and at least 128 MiB.
   */
  readonly maxInflatedSize?: number;
  readonly signal?: AbortSignal;
}

/** What one archive may inflate to. Those within it draw on the same, so that layers cannot multiply. */
export class Allowance {
  private read = 0;
  private inflated = 0;
  /** The bytes of an outermost zip that are counted for each byte of an archive in it. */
  private rate = 0;

  constructor(
    private readonly file: string,
    private readonly most?: number,
  ) {}

  /** Counts bytes that have been read of an archive at some depth. */
  earn(bytes: number, depth: number): void {
    this.read += depth === 1 ? bytes : depth === 2 ? bytes * this.rate : 0;
  }

  /**
   * Counts a zip whose members add up to `total` bytes. What the outermost does not need for them is
   * counted as the archives in it are read, so that the first cannot use up the share of all.
   */
  admitZip(size: number, total: number, depth: number): void {
    const counted = depth === 1 ? Math.min(size, Math.ceil(total / MOST_RATIO)) : size;
    if (depth === 1 && total > 0) this.rate = (size - counted) / total;
    this.earn(counted, depth);
    this.spend(total);
  }

  /** Counts inflated bytes, and refuses any past the limit. */
  spend(bytes: number): void {
    const limit = this.most ?? Math.max(LEAST_BYTES, Math.floor(MOST_RATIO * this.read));
    if ((this.inflated += bytes) <= limit) return;
    const reason = `it inflates past the limit of ${limit} bytes; unpack it first`;
    throw new GribError("limit", reason, { file: this.file });
  }
}

/** What opening one layer of an archive takes. */
export interface Layer {
  /** 1 for the outermost. */
  readonly depth: number;
  readonly allowance: Allowance;
  readonly signal?: AbortSignal;
}
