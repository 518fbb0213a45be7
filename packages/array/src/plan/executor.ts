import type { DenseArray } from "../dense";
import type { Plan, Region } from "./plan";

/** One region of one plan: the unit of work that an executor hands out. */
export interface Task {
  readonly plan: Plan;
  readonly region: Region;
}

/** How far a job has come, in stored values read. */
export interface Progress {
  readonly done: number;
  /** An estimate, never below `done`. */
  readonly total: number;
}

/** Options of anything that computes. */
export interface RunOptions {
  /** Default: the calling thread. */
  readonly executor?: Executor;
  /** The budget for working memory, in bytes. */
  readonly memory?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** For `execute`: each result is done with when the next is asked for, so its buffer may be reused. */
  readonly borrowed?: boolean;
}

/** Runs tasks. Every executor gives the same bytes, because the data alone decides the splitting. */
export interface Executor {
  /** Yields each task's values, row-major, in the order given, holding few of them at a time. */
  run(tasks: readonly Task[], options?: Omit<RunOptions, "executor">): AsyncIterable<DenseArray>;
}
