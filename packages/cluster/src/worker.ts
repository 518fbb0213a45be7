import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { importWorkerModule, moduleUrl } from "@grib/array/workers";
import { Worker } from "bullmq";
import { confine, realFolder } from "./confine";
import { announce, HEARTBEAT_MILLISECONDS, withdraw } from "./presence";
import { PREFIX, queueName } from "./protocol";
import type { Outcome, TaskMessage } from "./protocol";
import { connect, patientConnection } from "./redis";
import { Runner } from "./runner";

/** What a worker joins, and what it may touch. */
export interface WorkerOptions {
  /** The cluster's Redis, as `redis://…` or `rediss://…`. */
  readonly url: string;
  /** The URL of a module that exports `library` and `openSource`. Nothing else is run. */
  readonly module: string | URL;
  /** The folders under which it may read. */
  readonly roots?: readonly string[];
  /** The URL prefixes under which it may read. */
  readonly urls?: readonly string[];
  /** The one folder in which it writes. Every machine must see it at the same real path. */
  readonly scratch: string;
  /** The budget for working memory, in bytes. */
  readonly memory?: number;
  /** Told as each task starts and ends. */
  readonly onTask?: (event: { id: string; state: "started" | Outcome["kind"] }) => void;
}

/** A worker that is taking tasks. */
export interface ClusterWorker {
  /** Leaves the cluster. A task under way is given up, and another worker repeats it. */
  close(): Promise<void>;
}

/** A task whose worker is silent for this long goes to another. */
const LOCK_MILLISECONDS = 5000;
const CLOSE_MILLISECONDS = 1000;

/** Joins a cluster, and takes one task at a time on this thread. It outlasts a restart of Redis. */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const { url, roots = [], urls = [], memory, onTask } = options;
  const access = confine(roots, urls);
  const scratch = realFolder(options.scratch);
  const name = moduleUrl(options.module);
  const module = await importWorkerModule(name, import(name));
  const redis = await connect(url);

  const stopping = new AbortController();
  const runner = new Runner({ module, access, scratch, memory, signal: stopping.signal });
  const queue = queueName(module.version);
  const connection = patientConnection(url);
  const worker = new Worker<TaskMessage, Outcome>(
    queue,
    async ({ id = "", data }) => {
      onTask?.({ id, state: "started" });
      const outcome = await runner.run(data);
      onTask?.({ id, state: outcome.kind });
      return outcome;
    },
    {
      connection,
      prefix: PREFIX,
      lockDuration: LOCK_MILLISECONDS,
      lockRenewTime: LOCK_MILLISECONDS / 4,
      stalledInterval: 1000,
      maxStalledCount: 2,
      runRetryDelay: 500,
      drainDelay: 1,
    },
  );
  // These are lost connections and lost locks. Clients notice both, and send their tasks again.
  worker.on("error", () => undefined);

  const id = randomUUID();
  const presence = { version: module.version, queue, scratch, memory };
  const beat = () => announce(redis, id, presence).catch(() => undefined);
  const heartbeat = setInterval(() => void beat(), HEARTBEAT_MILLISECONDS);
  await beat();

  return {
    async close() {
      clearInterval(heartbeat);
      const leaving = Promise.allSettled([withdraw(redis, id), worker.close()]);
      stopping.abort();
      // While Redis is away, neither would ever end.
      await Promise.race([leaving, sleep(CLOSE_MILLISECONDS, undefined, { ref: false })]);
      void worker.disconnect().catch(() => undefined);
      redis.disconnect();
      connection.disconnect();
    },
  };
}
