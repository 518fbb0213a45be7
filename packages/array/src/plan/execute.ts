import { GribError, option } from "@grib/errors";
import type { DenseArray } from "../dense";
import { InlineContext } from "./context";
import { taskCost } from "./cost";
import { areDelegated, LeadingContext } from "./delegate";
import type { Executor, RunOptions, Task } from "./executor";

async function* runHere(
  tasks: readonly Task[],
  options: RunOptions,
  contextFor = (estimate: number) => new InlineContext(options, estimate),
): AsyncGenerator<DenseArray> {
  const context = contextFor(tasks.reduce((sum, task) => sum + taskCost(task), 0));
  for (const task of tasks) {
    const result = await context.read(task.plan, task.region);
    context.settle(taskCost(task));
    yield result;
    if (options.borrowed) context.release(result);
  }
}

/** Runs tasks one after another on the calling thread, letting the event loop turn as it goes. */
export const inlineExecutor: Executor = {
  run: (tasks, options = {}) => runHere(tasks, options),
};

/** Refuses options that cannot be right. */
export function checkRunOptions({ memory }: RunOptions): void {
  if (memory !== undefined && !(memory > 0)) {
    throw new GribError(
      "invalid-argument",
      `${option("memory")} must be a number of bytes, not ${memory}`,
    );
  }
}

/** Yields the values of each task in order, computed by `options.executor` or on this thread. */
export function execute(
  tasks: readonly Task[],
  options: RunOptions = {},
): AsyncIterable<DenseArray> {
  checkRunOptions(options);
  const { executor = inlineExecutor, ...rest } = options;
  if (executor !== inlineExecutor && areDelegated(tasks)) {
    return runHere(tasks, rest, (estimate) => new LeadingContext(rest, estimate, executor));
  }
  return executor.run(tasks, rest);
}
