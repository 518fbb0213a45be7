/** Codes in groups, as complex and second-order packing store them. */
export interface GroupedCodes {
  /** Every group's codes, end to end. */
  readonly bytes: Uint8Array;
  /** For each group, what is added to its codes. */
  readonly references: Uint32Array;
  /** For each group, the bits of each code: 0 to 32. */
  readonly widths: Uint32Array;
  readonly lengths: Uint32Array;
  /** They replace the first numbers. Their count, 0 to 3, is the order of spatial differencing. */
  readonly firstValues: readonly number[];
  /** What is added to each difference. */
  readonly bias: number;
  /**
   * The `kinds` highest codes of a group mean a missing value. A group without codes is missing
   * where its reference is among the highest of `referenceBits` bits.
   */
  readonly missing?: { readonly kinds: number; readonly referenceBits: number };
  /** Each value is `reference + scale × number`. */
  readonly reference: number;
  readonly scale: number;
}
