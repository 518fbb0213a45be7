import { GribError } from "@grib/errors";

/** The parameters of a CCSDS 121.0-B stream, which it does not hold itself. */
export interface CcsdsStream {
  /** Of each sample: 1 to 32. */
  readonly bits: number;
  /** Samples in a block: an even number. */
  readonly blockSize: number;
  /** Blocks from one reference sample to the next. */
  readonly interval: number;
  /** Whether each sample is predicted by the one before. */
  readonly preprocessed: boolean;
  /** Whether prediction takes the samples for two's complement. They are given back as unsigned. */
  readonly signed?: boolean;
  /** Whether samples of up to four bits use the restricted set of options. */
  readonly restricted?: boolean;
  /** Whether each interval is filled to a whole byte. */
  readonly padded?: boolean;
}

/** A stream whose samples stand for `reference + scale × sample`. */
export interface ScaledStream extends CcsdsStream {
  readonly reference: number;
  readonly scale: number;
}

/** A run of zero blocks ends at a multiple of this. */
export const SEGMENT_BLOCKS = 64;

/** The block size and interval that are written: those of ECMWF's output. */
export const WRITTEN = { blockSize: 32, interval: 128, preprocessed: true } as const;

/** The width of the number that names each block's option. */
export function identifierBits({
  bits,
  restricted,
}: Pick<CcsdsStream, "bits" | "restricted">): number {
  if (restricted && bits <= 4) return bits <= 2 ? 1 : 2;
  return bits <= 8 ? 3 : bits <= 16 ? 4 : 5;
}

/** The error for a stream that does not decode. */
export function corrupt(): GribError {
  return new GribError("damaged", "the CCSDS stream is corrupt, or ends before its last value");
}

/** Fills the last block with copies of the last sample, and gives the number of blocks. */
export function fillBlocks(samples: Uint32Array, count: number): number {
  const blocks = Math.ceil(count / WRITTEN.blockSize);
  samples.fill(samples[count - 1], count, blocks * WRITTEN.blockSize);
  return blocks;
}
