import { reserve } from "../webassembly";
import type { Batch, WeightedRun } from "./batches";
import { packedLength } from "./codes";
import { type LinearKernel } from "./fallback";
import { SLACK_BYTES } from "./kernel";

/** What can be gathered straight from packed codes: Σ weight × value, or an extreme value. */
export type Fold = "sum" | "minimum" | "maximum";

/** Running results of equal length, one value for each code of a run. */
export type FoldTargets = { readonly [Name in Fold]?: Float64Array };

/** Values unpacked at a time for the extremes, to stay in the first-level cache. */
const STRIP = 1024;
const FOLDS = ["sum", "minimum", "maximum"] as const;

/** A stretch of the grid in a kernel's memory, where field after field is folded into it. */
export class Band {
  /** The most points that it holds. */
  readonly width: number;
  private readonly kernel: LinearKernel;
  private readonly targets: FoldTargets;
  /** Addresses. The packed bytes start at 0, in up to four slots `gap` bytes apart. */
  private readonly at: Record<Fold | "codes" | "strip", number>;
  private readonly gap: number;
  private first = 0;
  private count: number;
  /** Fields of 16 bits, by far the commonest, wait in the slots until four can be added at once. */
  private waiting = 0;

  constructor(kernel: LinearKernel, targets: FoldTargets, width: number) {
    this.kernel = kernel;
    this.targets = targets;
    this.width = this.count = width;
    let end = 0;
    const take = (bytes: number) => (end += Math.ceil(bytes / 64) * 64 + SLACK_BYTES);
    this.gap = take(width * 2);
    end *= 4;
    const codes = end;
    const strip = take(width * 4);
    const sum = take(STRIP * 8);
    const minimum = take(targets.sum ? width * 8 : 0);
    const maximum = take(targets.minimum ? width * 8 : 0);
    reserve(kernel, take(targets.maximum ? width * 8 : 0));
    this.at = { codes, strip, sum, minimum, maximum };
  }

  /** Copies in the targets' points from `first`, a multiple of 8, on. */
  open(first: number, count: number): void {
    this.first = first;
    this.count = count;
    new Uint32Array(this.kernel.memory.buffer, this.at.codes, count).fill(0);
    for (const fold of FOLDS) {
      const target = this.targets[fold];
      if (target) this.view(fold).set(target.subarray(first, first + count));
    }
  }

  /** Reads the band's bytes of a run of at least one bit, but for any that are in place already. */
  read(run: WeightedRun, inPlace = 0): void | Promise<void> {
    if (!this.waits(run)) this.addWaiting();
    const length = packedLength(run.bitOffset, run.bits, this.count) - inPlace;
    if (length <= 0) return;
    const address = this.waiting * this.gap + inPlace;
    const target = new Uint8Array(this.kernel.memory.buffer, address, length);
    return run.source.readInto(target, run.offset + (this.first / 8) * run.bits + inPlace);
  }

  /** Folds in the run that was last read, or a constant one. */
  add(run: WeightedRun): void {
    const { kernel, targets, count } = this;
    if (targets.minimum ?? targets.maximum) this.addExtremes(run);
    if (!targets.sum || run.bits === 0) return;
    if (!this.waits(run)) {
      kernel.addCodes(0, run.bitOffset, run.bits, count, this.at.codes);
    } else if (++this.waiting === 4) {
      kernel.addFourFields(0, this.gap, count, this.at.codes);
      this.waiting = 0;
    }
  }

  /** Turns the integer totals of a batch, all of whose runs have been added, into sums. */
  drain({ reference, scale, weight }: Batch): void {
    if (!this.targets.sum) return;
    this.addWaiting();
    this.kernel.drainCodes(this.at.codes, this.count, this.at.sum, reference, scale, weight);
  }

  /** Copies the results back to the targets. */
  close(): void {
    for (const fold of FOLDS) this.targets[fold]?.set(this.view(fold), this.first);
  }

  private view(fold: Fold): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, this.at[fold], this.count);
  }

  private waits({ bits, bitOffset }: WeightedRun): boolean {
    return bits === 16 && bitOffset === 0;
  }

  private addWaiting(): void {
    while (this.waiting > 0) {
      this.kernel.addCodes(--this.waiting * this.gap, 0, 16, this.count, this.at.codes);
    }
  }

  private addExtremes({ bitOffset, bits, reference, scale }: WeightedRun): void {
    const { kernel, targets, at } = this;
    if (bits === 0) new Float64Array(kernel.memory.buffer, at.strip, STRIP).fill(reference);
    for (let done = 0; done < this.count; done += STRIP) {
      const length = Math.min(STRIP, this.count - done);
      const source = this.waiting * this.gap + (done / 8) * bits;
      if (bits > 0)
        kernel.storeFloat64(source, bitOffset, bits, length, at.strip, reference, scale);
      if (targets.minimum) kernel.keepLeast(at.strip, length, at.minimum + done * 8);
      if (targets.maximum) kernel.keepGreatest(at.strip, length, at.maximum + done * 8);
    }
  }
}
