import { reserve } from "../webassembly";
import { batchRuns, type WeightedRun } from "./batches";
import { packedLength } from "./codes";
import { createKernel, SLACK_BYTES, type LinearKernel } from "./kernel";

/** What can be gathered straight from packed codes: Σ weight × value, or an extreme value. */
export type Fold = "sum" | "minimum" | "maximum";

/** Running results of equal length, one value for each code of a run. */
export type FoldTargets = { readonly [Name in Fold]?: Float64Array };

/** Options of `foldRuns`. */
export interface FoldOptions {
  /** Told how many values were read, every few milliseconds. It may throw, or delay the work. */
  readonly onRead?: (values: number) => void | Promise<void>;
}

/** Fields that are read together, band by band: near enough in a file for a disk's read-ahead. */
const WINDOW = 64;
/** Points whose bytes and integer totals stay in the second-level cache over a window. */
const NARROW_BAND = 2 ** 16;
/** The band for sources that answer later, such as a server, where each request is dear. */
const WIDE_BAND = 2 ** 22;
/** Values unpacked at a time for the extremes, to stay in the first-level cache. */
const STRIP = 1024;
const FOLDS = ["sum", "minimum", "maximum"] as const;

/** Addresses in a kernel's memory. The packed bytes start at 0. */
type Areas = Record<Fold | "codes" | "strip", number>;

function layOut(kernel: LinearKernel, band: number, targets: FoldTargets): Areas {
  let end = 0;
  const take = (bytes: number) => (end += Math.ceil(bytes / 64) * 64 + SLACK_BYTES);
  const codes = take(band * 4);
  const strip = take(band * 4);
  const sum = take(STRIP * 8);
  const minimum = take(targets.sum ? band * 8 : 0);
  const maximum = take(targets.minimum ? band * 8 : 0);
  reserve(kernel, take(targets.maximum ? band * 8 : 0));
  return { codes, strip, sum, minimum, maximum };
}

/** Reads the bytes of a run's points from `first`, a multiple of 8, to `stop`. */
function readBand(
  kernel: LinearKernel,
  run: WeightedRun,
  [first, stop]: readonly [number, number],
  skipBytes = 0,
): void | Promise<void> {
  if (run.bits === 0) return;
  const length = packedLength(run.bitOffset, run.bits, stop - first) - skipBytes;
  if (length <= 0) return;
  const target = new Uint8Array(kernel.memory.buffer, skipBytes, length);
  return run.source.readInto(target, run.offset + (first / 8) * run.bits + skipBytes);
}

function foldExtremes(
  kernel: LinearKernel,
  { bitOffset, bits, reference, scale }: WeightedRun,
  count: number,
  { areas, targets }: { areas: Areas; targets: FoldTargets },
): void {
  const { strip } = areas;
  if (bits === 0) new Float64Array(kernel.memory.buffer, strip, STRIP).fill(reference);
  for (let done = 0; done < count; done += STRIP) {
    const length = Math.min(STRIP, count - done);
    if (bits > 0) {
      kernel.storeFloat64((done / 8) * bits, bitOffset, bits, length, strip, reference, scale);
    }
    if (targets.minimum) kernel.keepLeast(strip, length, areas.minimum + done * 8);
    if (targets.maximum) kernel.keepGreatest(strip, length, areas.maximum + done * 8);
  }
}

async function foldWindow(
  kernel: LinearKernel,
  runs: readonly WeightedRun[],
  targets: FoldTargets,
  { onRead }: FoldOptions,
): Promise<void> {
  const points = (targets.sum ?? targets.minimum ?? targets.maximum)?.length ?? 0;
  if (points === 0) return;
  const batches = batchRuns(runs);
  let band = Math.min(points, NARROW_BAND);
  let areas = layOut(kernel, band, targets);

  // The first read shows whether the source answers at once. If not, the band widens.
  const scout = runs.find((run) => run.bits > 0);
  const waiting = scout && readBand(kernel, scout, [0, band]);
  if (waiting) {
    await waiting;
    const have = packedLength(scout.bitOffset, scout.bits, band);
    band = Math.min(points, WIDE_BAND);
    areas = layOut(kernel, band, targets);
    await readBand(kernel, scout, [0, band], have);
  }

  let loaded = scout !== undefined;
  for (let first = 0; first < points; first += band) {
    const stop = Math.min(points, first + band);
    const count = stop - first;
    const view = (fold: Fold) => new Float64Array(kernel.memory.buffer, areas[fold], count);
    for (const fold of FOLDS)
      if (targets[fold]) view(fold).set(targets[fold].subarray(first, stop));
    new Uint32Array(kernel.memory.buffer, areas.codes, count).fill(0);
    for (const { runs: members, reference, scale, weight } of batches) {
      for (const run of members) {
        if (run.bits > 0) {
          const reading = loaded ? undefined : readBand(kernel, run, [first, stop]);
          if (reading) await reading;
          loaded = false;
          if (targets.sum) kernel.addCodes(0, run.bitOffset, run.bits, count, areas.codes);
        }
        if (targets.minimum ?? targets.maximum)
          foldExtremes(kernel, run, count, { areas, targets });
        const pause = onRead?.(count);
        if (pause) await pause;
      }
      if (targets.sum) kernel.drainCodes(areas.codes, count, areas.sum, reference, scale, weight);
    }
    for (const fold of FOLDS) targets[fold]?.set(view(fold), first);
  }
}

// A kernel's memory is held across awaits, so folds that run at the same time each need their own.
let idle: LinearKernel | undefined;
const MOST_IDLE_BYTES = 2 ** 25;

/**
 * Gathers packed fields into running sums, minima and maxima, reading each byte once, straight into
 * the kernel's memory. A point's result does not depend on which other points are folded with it.
 */
export async function foldRuns(
  runs: readonly WeightedRun[],
  targets: FoldTargets,
  options: FoldOptions = {},
): Promise<void> {
  const kernel = idle ?? createKernel();
  idle = undefined;
  for (let first = 0; first < runs.length; first += WINDOW) {
    await foldWindow(kernel, runs.slice(first, first + WINDOW), targets, options);
  }
  if (kernel.memory.buffer.byteLength <= MOST_IDLE_BYTES) idle = kernel;
}
