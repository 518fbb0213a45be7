import { setTimeout as sleep } from "node:timers/promises";
import type { DenseArray } from "@grib/array";
import { reviveFailure } from "@grib/array/workers";
import type { PendingResult, Dispatcher, SerializedJob, Batch } from "@grib/array/workers";
import { GribError } from "@grib/errors";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { HEARTBEAT_MILLISECONDS, listWorkers } from "./presence";
import { PREFIX, taskId } from "./protocol";
import type { Outcome, TaskMessage } from "./protocol";
import type { JobFolder } from "./scratch";
import type { Watch } from "./watch";

/** One job on one cluster. */
export interface Assignment {
  readonly job: SerializedJob;
  readonly id: string;
  readonly folder: JobFolder;
  /** The tasks whose results an earlier run left. */
  readonly finished: ReadonlySet<string>;
  readonly redis: Redis;
  readonly address: string;
  readonly queue: string;
  readonly workers: number;
  readonly watch: Watch;
}

/** Results wait in the scratch folder, not in memory, so workers can run well ahead. */
const TASKS_PER_WORKER = 4;
const MOST_TRIES = 4;
const POLL_MILLISECONDS = { first: 5, longest: 200 };
/** For the records of tasks whose client has gone, in seconds. */
const KEEP = { age: 3600 };

const UNSHARED = "a worker and this machine do not see the same files in the scratch folder";

/**
 * Sends a job's tasks through Redis. It trusts Redis with nothing: whatever is lost there is sent
 * again, and only a sound file in the scratch folder counts as a result.
 */
export class QueueDispatcher implements Dispatcher {
  private readonly queue: Queue<TaskMessage, Outcome | null>;
  private readonly underWay = new Map<string, TaskMessage>();
  private readonly unsent = new Set<string>();
  private workers: number;
  private countedAt = performance.now();
  private isClosed = false;

  constructor(private readonly work: Assignment) {
    this.workers = work.workers;
    this.queue = new Queue(work.queue, { connection: work.redis, prefix: PREFIX });
    this.queue.on("error", () => undefined);
  }

  lookAhead(): number {
    return TASKS_PER_WORKER * Math.max(1, this.workers);
  }

  send(batch: Batch): PendingResult {
    const message = { job: this.work.id, request: this.work.job.requestFor(batch) };
    const id = taskId(message);
    if (!this.work.finished.has(id)) this.post(id, message);
    return { collect: () => this.collect(id, message) };
  }

  /** Takes back the tasks that no worker has begun. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([...this.underWay.keys()].map((id) => this.queue.remove(id)));
    await this.queue.close().catch(() => undefined);
  }

  private post(id: string, message: TaskMessage): void {
    this.underWay.set(id, message);
    this.unsent.add(id);
  }

  private async collect(id: string, message: TaskMessage): Promise<readonly DenseArray[]> {
    const { folder, job } = this.work;
    for (let tries = 1; ; tries++) {
      const ending = this.underWay.has(id) ? await this.ending(id) : undefined;
      this.underWay.delete(id);
      if (typeof ending === "object" && ending.kind === "failed")
        throw reviveFailure(ending.failure);
      const results = (await folder.read(id)) as DenseArray[] | undefined;
      if (results) return results;
      if (tries === MOST_TRIES) {
        const why = typeof ending === "string" ? `its workers stopped (${ending})` : UNSHARED;
        throw new GribError("io", `a task was given up after ${tries} tries: ${why}`);
      }
      // Another client with the same job may have finished it, and cleared its folder.
      if (!(await folder.prepare()).includes("plan")) await folder.write("plan", job.description);
      this.post(id, message);
    }
  }

  /** Waits for a task's outcome, or for the queue's reason for giving it up. */
  private async ending(id: string): Promise<Outcome | string> {
    const { watch, address } = this.work;
    for (let pause = POLL_MILLISECONDS.first; !this.isClosed; pause *= 2) {
      let trouble: { what: string; cause?: unknown } | undefined;
      try {
        const ending = await this.poll(id);
        if (ending !== undefined) {
          watch.allIsWell();
          return ending;
        }
        if (this.workers === 0) trouble = { what: `no worker is connected to ${address} any more` };
      } catch (cause) {
        const why =
          this.work.redis.status === "ready" && cause instanceof Error ? ` (${cause.message})` : "";
        trouble = { what: `Redis at ${address} has stopped serving${why}`, cause };
      }
      if (trouble) watch.trouble(trouble.what, trouble.cause);
      else watch.allIsWell();
      await sleep(Math.min(pause, POLL_MILLISECONDS.longest));
    }
    throw new GribError("aborted", "cancelled");
  }

  private async poll(id: string): Promise<Outcome | string | undefined> {
    await this.flush();
    if (performance.now() - this.countedAt > HEARTBEAT_MILLISECONDS) {
      const all = await listWorkers(this.work.redis);
      this.workers = all.filter(({ queue }) => queue === this.work.queue).length;
      this.countedAt = performance.now();
    }
    const record = await this.queue.getJob(id);
    // Redis has forgotten it, and so probably the others too.
    if (!record) for (const each of this.underWay.keys()) this.unsent.add(each);
    if (!record?.finishedOn) return undefined;
    await this.queue.remove(id);
    return record.returnvalue ?? record.failedReason;
  }

  private async flush(): Promise<void> {
    const tasks = [...this.underWay].filter(([id]) => this.unsent.has(id));
    if (tasks.length === 0) return;
    // An earlier run's record would stand in for the task. One that a worker holds stays.
    await Promise.all(tasks.map(([id]) => this.queue.remove(id)));
    if (this.isClosed) return;
    const keep = { removeOnComplete: KEEP, removeOnFail: KEEP };
    await this.queue.addBulk(
      tasks.map(([jobId, data]) => ({ name: "task", data, opts: { jobId, ...keep } })),
    );
    this.unsent.clear();
  }
}
