import { randomUUID } from "node:crypto";
import { inlineExecutor } from "@grib/array";
import type { DenseArray, Executor, RunOptions, Task } from "@grib/array";
import {
  batchTasks,
  describeJob,
  importWorkerModule,
  leastMemory,
  moduleUrl,
  runBatches,
  sourcesOfJob,
  taskSeconds,
} from "@grib/array/workers";
import type { SerializedJob, WorkerModule } from "@grib/array/workers";
import { GribError, option, throwIfAborted } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { realFolder } from "./confine";
import { digest } from "./digest";
import { QueueDispatcher } from "./dispatcher";
import { findWorkers } from "./presence";
import type { Presence } from "./presence";
import { queueName } from "./protocol";
import { connect, displayAddress } from "./redis";
import { JobFolder } from "./scratch";
import { Watch } from "./watch";

/** How work is sent to a cluster. */
export interface ClusterOptions extends WarningOptions {
  /** The cluster's Redis, as `redis://…` or `rediss://…`. */
  readonly url: string;
  /** The URL of the module that the workers were started with, or of a copy of it. */
  readonly module: string | URL;
  /** Milliseconds that a job under way waits for Redis or a worker to return. Default: 60,000. */
  readonly patience?: number;
  /** Keep the results of finished jobs until `clear`, so that a series of jobs can resume. */
  readonly keep?: boolean;
}

/** An executor that sends work to a cluster. It is connected only while a job runs. */
export interface ClusterExecutor extends Executor {
  /** Removes the results that `keep` has kept. */
  clear(): void;
}

const TASK_SECONDS = { least: 0.05, most: 10 };
/** A short job is still cut into about this many tasks. */
const FEWEST_TASKS = 256;
const TASK_BYTES = 2 ** 26;

/** Whether a descriptor would differ if its bytes did. That of a store, such as Zarr, would not. */
function isDated(descriptor: unknown): boolean {
  const { modified, version } = descriptor as { modified?: unknown; version?: unknown };
  return Boolean(modified ?? version);
}

/** The same for the same work on the same bytes, and never the same where they may have changed. */
function jobId(job: SerializedJob, { library, version }: WorkerModule): string {
  const mayResume = sourcesOfJob(job, library).every(isDated);
  return digest([queueName(version), job.description, mayResume || randomUUID()]);
}

function checkMemory(tasks: readonly Task[], workers: readonly Presence[]): void {
  const least = leastMemory(tasks);
  if (workers.every(({ memory = Infinity }) => memory >= least)) return;
  const needed = Math.ceil(least / 2 ** 20);
  const reason = `a worker's memory budget (${option("memory")}) is too small: each needs ${needed}M of working memory`;
  throw new GribError("limit", reason);
}

function sharedScratch(path: string): string {
  try {
    return realFolder(path);
  } catch (cause) {
    const reason = "the workers' scratch folder must be at the same path on this machine";
    throw new GribError("not-found", reason, { file: path, cause });
  }
}

/** An executor that runs plans on a cluster's workers, with the same results as on one thread. */
export function clusterExecutor(settings: ClusterOptions): ClusterExecutor {
  const { url, patience = 60_000, keep = false, onWarning } = settings;
  const address = displayAddress(url);
  const name = moduleUrl(settings.module);
  const kept: JobFolder[] = [];

  async function* run(
    tasks: readonly Task[],
    options: RunOptions = {},
  ): AsyncGenerator<DenseArray> {
    const { signal } = options;
    throwIfAborted(signal);
    const module = await importWorkerModule(name, import(name));
    const job = describeJob(tasks, module.library);
    for (const reason of job.reasons) {
      const message = `part of the work runs on this machine, not on the cluster: ${reason}`;
      onWarning?.({ code: "not-portable", message });
    }
    const sent = tasks.filter(({ plan }) => job.isSerializable(plan));
    if (sent.length === 0) {
      yield* inlineExecutor.run(tasks, options);
      return;
    }
    const share = sent.reduce((sum, task) => sum + taskSeconds(task), 0) / FEWEST_TASKS;
    const seconds = Math.max(TASK_SECONDS.least, Math.min(TASK_SECONDS.most, share));
    const bytes = Math.min(TASK_BYTES, (options.memory ?? Infinity) / 4);
    const batches = batchTasks(tasks, job.isSerializable, { seconds, bytes });

    const redis = await connect(url);
    let dispatcher: QueueDispatcher | undefined;
    try {
      const workers = await findWorkers(redis, { address, version: module.version, signal });
      checkMemory(sent, workers);
      const id = jobId(job, module);
      const folder = new JobFolder(sharedScratch(workers[0].scratch), id);
      const finished = new Set(await folder.prepare());
      await folder.write("plan", job.description);
      const count = [...finished].filter((file) => /^[\da-f]+$/.test(file)).length;
      if (count > 0) {
        const message = `resuming a job, with ${count} of its tasks done`;
        onWarning?.({ code: "cluster-resumed", message, severity: "note" });
      }
      const watch = new Watch({ patience, onWarning });
      const cluster = { redis, address, queue: workers[0].queue, workers: workers.length, watch };
      dispatcher = new QueueDispatcher({ job, id, folder, finished, ...cluster });
      yield* runBatches({ tasks, batches }, dispatcher, options);
      if (keep) kept.push(folder);
      else folder.remove();
    } finally {
      await dispatcher?.close();
      redis.disconnect();
    }
  }

  return {
    run,
    clear() {
      for (const folder of kept.splice(0)) folder.remove();
    },
  };
}
