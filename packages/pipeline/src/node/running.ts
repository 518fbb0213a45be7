import type { Executor, RunOptions, Task } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { RunSettings } from "../platform";
import { clusterOf, workerModuleOf } from "./cluster";

const MEBIBYTE = 2 ** 20;
/** Working memory comes in these steps, so that the same job cuts its work in the same way. */
const MEMORY_STEP = 16 * MEBIBYTE;

/** A job that needs less than this is run without asking what the machine has. */
const ANY_MACHINE = 256 * MEBIBYTE;

/** Half of what a process leaves of its budget is for the garbage that it will carry. */
function leftOf(budget: number, held: number): number {
  return Math.floor((budget - held) / 2 / MEMORY_STEP) * MEMORY_STEP;
}

function tooSmall(working: number, held: number, processes = 1): GribError {
  const stepped = Math.max(1, Math.ceil(working / MEMORY_STEP)) * MEMORY_STEP;
  // With a little over, since a process is not of quite the same size each time.
  const needed = processes * Math.ceil((1.1 * held + 2 * stepped) / MEBIBYTE);
  return new GribError(
    "limit",
    `${option("memory")} is too small: this job needs at least ${needed}M`,
  );
}

/** The working memory of each of some processes like this one, which share a budget. */
export function workingMemory(budget: number, processes: number): number {
  const held = process.memoryUsage.rss();
  const left = leftOf(budget / processes, held);
  if (left < MEMORY_STEP) throw tooSmall(MEMORY_STEP, held, processes);
  return left;
}

/** Refuses to take so many bytes more in this process, unless the budget then leaves room to work. */
export function reserve({ memory }: RunSettings, bytes: number): void {
  const held = process.memoryUsage.rss() + bytes;
  if (memory !== undefined && leftOf(memory, held) < MEMORY_STEP) throw tooSmall(MEMORY_STEP, held);
}

/** With no budget, a job that the machine cannot hold is refused, and not left to be killed. */
async function checkMachine(tasks: readonly Task[]): Promise<void> {
  const least = (await import("@grib/array/workers")).leastMemory(tasks);
  if (least < ANY_MACHINE) return;
  const { totalmem } = await import("node:os");
  const most = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (least <= most) return;
  const [needed, present] = [least, most].map((bytes) => Math.ceil(bytes / MEBIBYTE));
  throw new GribError(
    "limit",
    `this job needs ${needed}M of memory, and the machine has ${present}M`,
  );
}

/** The executor and working memory that settings ask for. */
export function runOptions(settings: RunSettings): RunOptions {
  const { jobs, cluster, onProgress, signal } = settings;
  const held = process.memoryUsage.rss();
  const left = settings.memory === undefined ? undefined : leftOf(settings.memory, held);

  // What a job needs is known only once its writer has made the tasks.
  async function checkBudget(tasks: readonly Task[], budget: number): Promise<void> {
    const { leastMemory, sufficientMemory } = await import("@grib/array/workers");
    const least = leastMemory(tasks);
    if (Math.max(least, MEMORY_STEP) > budget) throw tooSmall(sufficientMemory(least), held);
  }
  const executor: Executor = {
    async *run(tasks, options) {
      if (left !== undefined) await checkBudget(tasks, left);
      else if (cluster === undefined) await checkMachine(tasks);
      const chosen =
        clusterOf(settings) ??
        (await import("@grib/threads")).threadExecutor({ module: workerModuleOf(settings), jobs });
      yield* chosen.run(tasks, options);
    },
  };
  const memory = left === undefined ? undefined : Math.max(left, MEMORY_STEP);
  return { onProgress, signal, memory, executor };
}
