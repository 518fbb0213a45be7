import { GribError, option } from "@grib/errors";
import type { DenseArray } from "../dense";
import { InlineContext } from "./context";
import { taskCost } from "./cost";
import type { Executor, RunOptions, Task } from "./executor";

/** Runs tasks one after another on the calling thread, letting the event loop turn as it goes. */
export const inlineExecutor: Executor = {
  async *run(tasks, options = {}) {
    const estimate = tasks.reduce((sum, task) => sum + taskCost(task), 0);
    const context = new InlineContext(options, estimate);
    for (const task of tasks) {
      const result = await context.read(task.plan, task.region);
      context.settle(taskCost(task));
      yield result;
      if (options.borrowed) context.release(result);
    }
  },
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
  return executor.run(tasks, rest);
}
