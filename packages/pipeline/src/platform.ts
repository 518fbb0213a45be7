import type { Executor, RunOptions } from "@grib/array";
import type { WarningOptions } from "@grib/errors";

/** How a job's values are computed. A browser computes on the calling thread. */
export interface RunSettings extends WarningOptions, Pick<RunOptions, "onProgress" | "signal"> {
  /** The most threads. Default: every core, where that pays. */
  readonly jobs?: number;
  /** The most bytes of memory for the whole process. */
  readonly memory?: number;
  /** The address of a cluster's Redis, whose workers then compute. It needs `@grib/cluster`. */
  readonly cluster?: string;
  /** For steps with operations of your own: a module that exports them as `library`. */
  readonly workerModule?: string | URL;
}

/** What differs between Node and a browser. */
export interface Platform {
  exists(path: string): boolean;
  /** The bytes of a file that an option names. One past the limit is not read to its end. */
  readFile(path: string, mostMegabytes: number): Promise<Uint8Array>;
  /** The executor and working memory that settings ask for. */
  runOptions(settings: RunSettings): RunOptions;
  /** The executor of the settings' cluster, if they name one. */
  cluster(settings: RunSettings): Executor | undefined;
  /** Refuses to take so many bytes more, unless the budget of memory then leaves enough to work in. */
  reserve(settings: RunSettings, bytes: number): void;
}
