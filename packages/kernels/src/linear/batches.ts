/** Linearly packed values in a byte source, and their weight in a sum. */
export interface WeightedRun {
  readonly source: {
    /** Fills `target` with the bytes from `offset` on. */
    readInto(target: Uint8Array, offset: number): void | Promise<void>;
  };
  /** Where the first code starts: a byte offset, and 0 to 7 bits more. */
  readonly offset: number;
  readonly bitOffset: number;
  /** From 0 (a constant) to 32. */
  readonly bits: number;
  readonly reference: number;
  readonly scale: number;
  readonly weight: number;
}

/** Runs whose codes are added as integers: they sum to `weight × (reference + scale × Σ code)`. */
export interface Batch {
  readonly runs: WeightedRun[];
  reference: number;
  readonly scale: number;
  readonly weight: number;
  /** The most that the codes can add up to. */
  ceiling: number;
}

/**
 * Whether zeros stay exactly zero when references and codes are summed apart. Where the two terms
 * have opposite signs, a zero is a cancellation, which survives only exact arithmetic.
 */
function keepsZeros({ reference, scale }: WeightedRun): boolean {
  return reference * scale >= 0 || 2 ** Math.round(Math.log2(Math.abs(scale))) === Math.abs(scale);
}

/**
 * Gathers neighbouring runs of equal scale and weight, as far as their codes fit 32 bits. It looks at
 * the headers alone, so every part of the grid is summed in the same way.
 */
export function batchRuns(runs: readonly WeightedRun[]): Batch[] {
  const batches: Batch[] = [];
  let open: Batch | undefined;
  for (const run of runs) {
    const { reference, scale, weight } = run;
    const ceiling = 2 ** run.bits - 1;
    const joins = keepsZeros(run);
    if (
      joins &&
      open?.scale === scale &&
      open.weight === weight &&
      open.ceiling + ceiling < 2 ** 32
    ) {
      open.runs.push(run);
      open.reference += reference;
      open.ceiling += ceiling;
    } else {
      batches.push({ runs: [run], reference, scale, weight, ceiling });
      open = joins ? batches.at(-1) : undefined;
    }
  }
  return batches;
}
