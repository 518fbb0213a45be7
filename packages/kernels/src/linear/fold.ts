import { Band, type FoldTargets } from "./band";
import { batchRuns, type WeightedRun } from "./batches";
import { packedLength } from "./codes";
import { type LinearKernel } from "./fallback";
import { createKernel } from "./kernel";
import { NeighbourReader } from "./neighbours";

/** Options of `foldRuns`. */
export interface FoldOptions {
  /** Told how many values were read, after each read. It may throw, or delay the work. */
  readonly onRead?: (values: number) => void | Promise<void>;
}

/** Fields that are read together, band by band: near enough in a file for a disk's read-ahead. */
const WINDOW = 64;
/** Points whose bytes and totals stay in the cache. Narrower bands lose more in calls than they gain. */
const NARROW_BAND = 2 ** 18;
/** The band for sources that answer later, such as a server, where each request is dear. */
const WIDE_BAND = 2 ** 20;

function pointsOf({ sum, minimum, maximum }: FoldTargets): number {
  return (sum ?? minimum ?? maximum)?.length ?? 0;
}

async function foldWindow(
  kernel: LinearKernel,
  runs: readonly WeightedRun[],
  targets: FoldTargets,
  { onRead }: FoldOptions,
): Promise<void> {
  const points = pointsOf(targets);
  const batches = batchRuns(runs);
  let band = new Band(kernel, targets, Math.min(points, NARROW_BAND));

  // The first read shows whether the source answers at once. If not, the band widens.
  const scout = runs.find((run) => run.bits > 0);
  const waiting = scout && band.read(scout);
  if (waiting) {
    await waiting;
    const inPlace = packedLength(scout.bitOffset, scout.bits, band.width);
    band = new Band(kernel, targets, Math.min(points, WIDE_BAND));
    await band.read(scout, inPlace);
  }

  let loaded = scout !== undefined;
  for (let first = 0; first < points; first += band.width) {
    const count = Math.min(band.width, points - first);
    band.open(first, count);
    for (const batch of batches) {
      for (const run of batch.runs) {
        if (run.bits > 0) {
          const reading = loaded ? undefined : band.read(run);
          if (reading) await reading;
          loaded = false;
        }
        band.add(run);
        const pause = onRead?.(count);
        if (pause) await pause;
      }
      band.drain(batch);
    }
    band.close();
  }
}

// A kernel's memory is held across awaits, so folds that run at the same time each need their own.
let idle: LinearKernel | undefined;
const MOST_IDLE_BYTES = 2 ** 25;

/**
 * Gathers packed fields into running sums, minima and maxima, reading each byte once: for all but
 * small fields, straight into the kernel's memory. A point's result does not depend on which other points are folded with it.
 */
export async function foldRuns(
  runs: readonly WeightedRun[],
  targets: FoldTargets,
  options: FoldOptions = {},
): Promise<void> {
  const points = pointsOf(targets);
  if (points === 0) return;
  const kernel = idle ?? createKernel();
  idle = undefined;
  const neighbours = new NeighbourReader();
  for (let first = 0; first < runs.length; first += WINDOW) {
    const window = await neighbours.gather(runs.slice(first, first + WINDOW), points);
    await foldWindow(kernel, window, targets, options);
  }
  if (kernel.memory.buffer.byteLength <= MOST_IDLE_BYTES) idle = kernel;
}
