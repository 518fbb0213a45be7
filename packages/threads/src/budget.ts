import { freemem } from "node:os";

/** One being computed and one waiting, so that no thread idles while results are taken in order. */
export const BATCHES_PER_THREAD = 2;

const MEBIBYTE = 2 ** 20;
/** A thread's heap, code and WebAssembly memory before it has any work. */
const THREAD_BYTES = 32 * MEBIBYTE;
const LEAST_WORKING_BYTES = 16 * MEBIBYTE;
/** What a job on one thread takes where no budget is given. */
const USUAL_WORKING_BYTES = 512 * MEBIBYTE;

/** What a job holds, in bytes. */
export interface Demand {
  /** The least in which it runs on one thread. */
  readonly least: number;
  /** Its description, of which each thread has a copy. */
  readonly plans: number;
  /** The results of its largest batch. */
  readonly batch: number;
}

/** Half of what is free on this machine, or in this container. */
function spareMemory(): number {
  // Node gives 0, or in some versions undefined, where there is no limit.
  const limit = process.constrainedMemory() || Infinity;
  return Math.min(freemem(), limit) / 2;
}

/** The most threads, up to `wanted`, that a budget holds, and the working memory of each. */
export function fitThreads(
  wanted: number,
  { least, plans, batch }: Demand,
  budget?: number,
): { threads: number; memory: number } {
  // The calling thread puts one result together meanwhile.
  const available = (budget ?? spareMemory()) - least;
  const fixed = THREAD_BYTES + plans + BATCHES_PER_THREAD * batch;
  const working = Math.max(LEAST_WORKING_BYTES, least);
  const threads = Math.max(0, Math.min(wanted, Math.floor(available / (fixed + working))));
  const share = available / Math.max(1, threads) - fixed;
  return { threads, memory: budget === undefined ? Math.min(share, USUAL_WORKING_BYTES) : share };
}
