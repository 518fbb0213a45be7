import { availableParallelism } from "node:os";
import { inlineExecutor } from "@grib/array";
import type { DenseArray, Executor, RunOptions, Task } from "@grib/array";
import {
  bytesHeld,
  batchTasks,
  describeJob,
  importWorkerModule,
  leastMemory,
  moduleUrl,
  runBatches,
  sufficientMemory,
  taskSeconds,
} from "@grib/array/workers";
import type { Batch } from "@grib/array/workers";
import { GribError, isGribError, option, throwIfAborted } from "@grib/errors";
import { fitThreads } from "./budget";
import { startPool } from "./pool";
import type { Pool } from "./pool";

/** How work is spread over threads. */
export interface ThreadOptions {
  /** The URL of a module that exports `library` and `openSource`. */
  readonly module: string | URL;
  /** The most threads. Default: the machine's cores, and none for a job too small to gain. */
  readonly jobs?: number;
}

/** Starting threads takes about 0.1 s, and each must then warm up. */
const LEAST_SAVING_SECONDS = 0.3;
const BATCH_SECONDS = { least: 0.001, most: 0.05 };
/** A short job is still cut into about this many batches. */
const FEWEST_BATCHES = 16;
const BATCH_BYTES = 2 ** 23;

interface Started {
  readonly pool: Pool;
  readonly batches: readonly Batch[];
  readonly memory: number;
}

const secondsOf = (tasks: readonly Task[]): number =>
  tasks.reduce((sum, task) => sum + taskSeconds(task), 0);

/** Threads for some tasks, or nothing where the calling thread should do them all. */
async function start(
  tasks: readonly Task[],
  { module, jobs }: { readonly module: string; readonly jobs?: number },
  budget?: number,
): Promise<Started | undefined> {
  const suits = (threads: number, seconds: number): boolean =>
    threads > 1 && (jobs !== undefined || seconds * (1 - 1 / threads) > LEAST_SAVING_SECONDS);
  const most = jobs ?? availableParallelism();
  if (!suits(most, secondsOf(tasks))) return undefined;

  const loaded = await importWorkerModule(module, import(module)).catch((error: unknown) => {
    // A bundler leaves the module behind. That is a fault only where threads were asked for.
    if (jobs !== undefined || !isGribError(error, "not-found")) throw error;
  });
  if (!loaded) return undefined;
  const job = describeJob(tasks, loaded.library);
  const seconds = secondsOf(tasks.filter(({ plan }) => job.isSerializable(plan)));
  const each = Math.max(
    BATCH_SECONDS.least,
    Math.min(BATCH_SECONDS.most, seconds / FEWEST_BATCHES),
  );
  const batches = batchTasks(tasks, job.isSerializable, { seconds: each, bytes: BATCH_BYTES });
  const sent = batches.filter(({ local }) => !local);
  const demand = {
    least: leastMemory(tasks),
    plans: bytesHeld(job.description),
    batch: sent.reduce((largest, { bytes }) => Math.max(largest, bytes), 0),
  };
  const { threads, memory } = fitThreads(Math.min(most, sent.length), demand, budget);
  if (!suits(threads, seconds)) return undefined;
  const pool = await startPool(job, threads, { module, description: job.description, memory });
  return { pool, batches, memory };
}

function checkBudget(tasks: readonly Task[], budget?: number): void {
  if (budget === undefined) return;
  const least = leastMemory(tasks);
  if (least <= budget) return;
  const reason = `the memory budget (${option("memory")}) is too small: this job needs at least ${sufficientMemory(least)} bytes`;
  throw new GribError("limit", reason);
}

/**
 * An executor that runs plans on worker threads, with the same results as on one. Threads last as
 * long as one job, so there is nothing to close. What is not serializable runs on the calling thread.
 */
export function threadExecutor({ module: named, jobs }: ThreadOptions): Executor {
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
    throw new GribError(
      "invalid-argument",
      `${option("jobs")} must be a whole number from 1, not ${jobs}`,
    );
  }
  const module = moduleUrl(named);
  return {
    async *run(tasks, options: RunOptions = {}): AsyncGenerator<DenseArray> {
      throwIfAborted(options.signal);
      checkBudget(tasks, options.memory);
      const started = await start(tasks, { module, jobs }, options.memory);
      if (!started) {
        yield* inlineExecutor.run(tasks, options);
        return;
      }
      const { pool, batches, memory } = started;
      try {
        yield* runBatches({ tasks, batches }, pool, { ...options, memory });
      } finally {
        await pool.close();
      }
    },
  };
}
