import type { PlanDescription } from "@grib/array";
import { describeFailure, openJob } from "@grib/array/workers";
import type { Access, OpenJob, WorkerModule } from "@grib/array/workers";
import { throwIfAborted } from "@grib/errors";
import { taskId } from "./protocol";
import type { Outcome, TaskMessage } from "./protocol";
import { JobFolder } from "./scratch";

/** What a worker's tasks run with. */
export interface Workplace {
  readonly module: WorkerModule;
  readonly access: Access;
  readonly scratch: string;
  readonly memory?: number;
  readonly signal: AbortSignal;
}

/** A job's plans and caches are let go after this long without a task. */
const IDLE_MILLISECONDS = 60_000;

/** Runs tasks one at a time, and keeps the latest job open between them. */
export class Runner {
  private latest?: { readonly id: string; readonly job: OpenJob };
  private idle?: NodeJS.Timeout;

  constructor(private readonly place: Workplace) {}

  /** Throws only when the worker is stopping, so that another takes the task. */
  async run(task: TaskMessage): Promise<Outcome> {
    clearTimeout(this.idle);
    try {
      return { kind: (await this.compute(task)) ? "done" : "no-plan" };
    } catch (error) {
      this.latest = undefined;
      throwIfAborted(this.place.signal);
      return { kind: "failed", failure: describeFailure(error) };
    } finally {
      this.idle = setTimeout(() => (this.latest = undefined), IDLE_MILLISECONDS).unref();
    }
  }

  private async compute(task: TaskMessage): Promise<boolean> {
    const { module, access, scratch, memory, signal } = this.place;
    const folder = new JobFolder(scratch, task.job);
    const id = taskId(task);
    if ((await folder.read(id)) !== undefined) return true;
    if (this.latest?.id !== task.job) {
      this.latest = undefined;
      const description = (await folder.read("plan")) as PlanDescription | undefined;
      if (!description) return false;
      const openSource = (descriptor: unknown) => module.openSource(descriptor, access);
      const job = openJob(description, { library: module.library, openSource, memory, signal });
      this.latest = { id: task.job, job };
    }
    return folder.write(id, await this.latest.job.compute(task.request));
  }
}
