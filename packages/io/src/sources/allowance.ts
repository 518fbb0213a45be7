import { GribError } from "@grib/errors";

const LEAST_BYTES = 256 * 2 ** 20;
const MOST_RATIO = 200;

/** How far compressed input may grow. */
export interface InflateOptions {
  /**
   * In bytes, for an archive with all the archives in it. Default: 200 times as much as has been
   * read of it, and at least 256 MiB.
   */
  readonly maxInflatedSize?: number;
  readonly signal?: AbortSignal;
}

/** What one archive may inflate to. Those within it draw on the same, so that layers cannot multiply. */
export class Allowance {
  private read = 0;
  private inflated = 0;

  constructor(
    private readonly file: string,
    private readonly most?: number,
  ) {}

  /** Counts bytes of the outermost archive. */
  earn(bytes: number): void {
    this.read += bytes;
  }

  /** Counts inflated bytes, and refuses any past the limit. */
  spend(bytes: number): void {
    const limit = this.most ?? Math.max(LEAST_BYTES, MOST_RATIO * this.read);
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
