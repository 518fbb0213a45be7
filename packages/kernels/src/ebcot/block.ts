/** The subband of a block: 0 is LL, 1 is HL, 2 is LH and 3 is HH. */
export type Orientation = 0 | 1 | 2 | 3;

/** The code-block style flags of table A.19 in ITU-T T.800. */
export const BlockStyle = {
  bypass: 0x01,
  resetContexts: 0x02,
  terminateEachPass: 0x04,
  verticallyCausal: 0x08,
  predictableTermination: 0x10,
  segmentationSymbols: 0x20,
} as const;

/** A JPEG 2000 code-block of at most 4,096 samples, and 1,024 on a side. */
export interface BlockShape {
  readonly width: number;
  readonly height: number;
  readonly orientation: Orientation;
}

/** Coding passes that share one run of the coder. */
export interface BlockSegment {
  readonly bytes: Uint8Array;
  readonly passes: number;
}

/** A code-block as it is stored. */
export interface CodedBlock extends BlockShape {
  /** The bit planes from the highest that is not all zeros: at most 30. */
  readonly planes: number;
  /** `BlockStyle` flags. */
  readonly style: number;
  /** Together they have at most `3 × planes − 2` passes. */
  readonly segments: readonly BlockSegment[];
}

/** With the bypass, whether a pass, counted from 0, is stored as plain bits. */
export function isBypassed(style: number, pass: number): boolean {
  return (style & BlockStyle.bypass) !== 0 && pass >= 10 && pass % 3 !== 0;
}

/** Whether a pass, counted from 0, is the first of a segment. */
export function startsSegment(style: number, pass: number): boolean {
  if (pass === 0 || style & BlockStyle.terminateEachPass) return true;
  return isBypassed(style, pass) !== isBypassed(style, pass - 1);
}
