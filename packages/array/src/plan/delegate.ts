// A job of a few large tasks, such as the mean of one long period, would keep only a few workers busy.
// If its operations can hand their work out in pieces, the calling thread leads it instead.
import type { DenseArray } from "../dense";
import { InlineContext } from "./context";
import { planCost, taskCost, usualCost } from "./cost";
import type { Executor, Progress, RunOptions, Task } from "./executor";
import type { Plan, Region } from "./plan";
import { regionSize } from "./region";

/** More tasks than this are shared out as they are. */
export const FEW_TASKS = 4;
/** The stored values that a leader may be left to read itself, such as a mask. */
const LEADERS_VALUES = 2 ** 23;

/** Whether some tasks are few, and nearly all that they read is read in pieces that are handed out. */
export function areDelegated(tasks: readonly Task[]): boolean {
  const reading = tasks.filter(({ plan }) => planCost(plan) > 0);
  if (reading.length === 0 || reading.length > FEW_TASKS) return false;
  const known = new Map<Plan, number>();
  const ownCost = (plan: Plan): number => {
    if (plan.operation.delegates?.(plan)) return 0;
    let cost = known.get(plan);
    if (cost === undefined) {
      const inputs = plan.inputs.map(ownCost);
      known.set(plan, (cost = plan.operation.cost?.(plan, inputs) ?? usualCost(plan, inputs)));
    }
    return cost;
  };
  const own = reading.reduce(
    (sum, { plan, region }) => sum + ownCost(plan) * regionSize(region),
    0,
  );
  return own <= LEADERS_VALUES && 2 * own < reading.reduce((sum, task) => sum + taskCost(task), 0);
}

/** Evaluates plans on the calling thread, but for the pieces that their operations hand out. */
export class LeadingContext extends InlineContext {
  private readonly executor: Executor;

  constructor(options: RunOptions, estimate: number, executor: Executor) {
    super(options, estimate);
    this.executor = executor;
  }

  async borrowEach(
    plan: Plan,
    regions: readonly Region[],
    use: (block: DenseArray) => void,
  ): Promise<void> {
    let reported = 0;
    const onProgress = ({ done }: Progress): void => {
      this.advance(done - reported);
      reported = done;
      this.report();
    };
    const tasks = regions.map((region) => ({ plan, region }));
    const options = { memory: this.memory, signal: this.signal, onProgress, borrowed: true };
    for await (const block of this.executor.run(tasks, options)) use(block);
  }
}
