import type { Executor, RunOptions, Task } from "@grib/array";
import { GribError } from "@grib/errors";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { byteCount, count } from "./values";

/** The flags that say how values are computed. */
export interface RunFlags {
  readonly memory?: number;
  readonly jobs?: number;
}

const MEBIBYTE = 2 ** 20;
/** Working memory comes in these steps, so that the same command cuts its work in the same way. */
const MEMORY_STEP = 16 * MEBIBYTE;

/** The options of every command that computes. */
export function runOptions(): Option[] {
  return [
    new Option("--jobs <n>", "threads to use (default: every core, where that pays)").argParser(
      count,
    ),
    new Option("--memory <size>", "the most memory to use, such as 512M or 2G").argParser(
      byteCount,
    ),
  ].map((option) => option.helpGroup("Running:"));
}

/** The flags as the library takes them. */
export function running(flags: RunFlags, { onProgress }: Terminal): RunOptions {
  const held = process.memoryUsage.rss();
  // Half of what this process leaves is for the garbage that it will carry.
  const left = flags.memory && (flags.memory - held) / 2;
  const memory =
    left === undefined ? undefined : Math.max(1, Math.floor(left / MEMORY_STEP)) * MEMORY_STEP;

  const executor: Executor = {
    async *run(tasks, options) {
      if (left !== undefined) await checkBudget(tasks, { held, left });
      yield* (await threadsFor(flags)).run(tasks, options);
    },
  };
  return { onProgress, memory, executor };
}

async function checkBudget(
  tasks: readonly Task[],
  { held, left }: { held: number; left: number },
): Promise<void> {
  const { leastMemory, sufficientMemory } = await import("@grib/array/workers");
  const least = leastMemory(tasks);
  const stepped = (bytes: number) => Math.max(1, Math.ceil(bytes / MEMORY_STEP)) * MEMORY_STEP;
  if (stepped(least) <= left) return;
  // With a little over, since the process is not of quite the same size each time.
  const needed = Math.ceil((1.1 * held + 2 * stepped(sufficientMemory(least))) / MEBIBYTE);
  throw new GribError("limit", `--memory is too small: this job needs at least ${needed}M`);
}

/** The built `library.ts`, which lies beside every other built file of the command. */
export function libraryModule(): URL {
  return new URL("./library.js", import.meta.url);
}

async function threadsFor({ jobs }: RunFlags): Promise<Executor> {
  const { threadExecutor } = await import("@grib/threads");
  return threadExecutor({ module: libraryModule(), jobs });
}
