import type { DenseArray, PlanDescription } from "@grib/array";
import type { Failure, BatchRequest } from "@grib/array/workers";

/** What each thread is started with. */
export interface Briefing {
  /** The URL of the module that holds the library. */
  readonly module: string;
  readonly description: PlanDescription;
  /** The thread's own working memory, in bytes. */
  readonly memory: number;
}

/** One batch for a thread. */
export interface Request {
  readonly request: BatchRequest;
  /** In shared memory: where the thread counts the stored values that it has read. */
  readonly progress: Float64Array;
}

/** A thread's answer. */
export type Reply = { readonly results: readonly DenseArray[] } | { readonly failure: Failure };
