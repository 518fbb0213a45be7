import { throwIfAborted } from "@grib/errors";
import type { DataType, DenseArray } from "../dense";
import type { RunOptions } from "./executor";
import type { Context, Plan, Region } from "./plan";
import { BufferPool } from "./pool";

/** The working memory of a job that states no budget, in bytes. */
export const DEFAULT_MEMORY = 512 * 2 ** 20;

const TURN_MILLISECONDS = 30;

function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    // Browsers delay timers, by a whole second in a background tab, but not messages.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Evaluates plans on the calling thread. */
export class InlineContext implements Context {
  readonly memory: number;
  readonly signal?: AbortSignal;
  private readonly pool = new BufferPool();
  private readonly onProgress: RunOptions["onProgress"];
  private lastTurn = Date.now();
  private done = 0;
  private doneBeforeTask = 0;
  private remaining: number;

  /** `estimate` is the number of stored values that the whole job is expected to read. */
  constructor(options: RunOptions, estimate: number) {
    this.memory = options.memory ?? DEFAULT_MEMORY;
    this.signal = options.signal;
    this.onProgress = options.onProgress;
    this.remaining = estimate;
  }

  async read(plan: Plan, region: Region): Promise<DenseArray> {
    const turn = this.checkpoint();
    if (turn) await turn;
    return plan.operation.read(plan, region, this);
  }

  async borrow<Result>(
    plan: Plan,
    region: Region,
    use: (block: DenseArray) => Result,
  ): Promise<Result> {
    const block = await this.read(plan, region);
    const result = await use(block);
    this.pool.release(block);
    return result;
  }

  allocate<Type extends DataType>(dtype: Type, shape: readonly number[]): DenseArray<Type> {
    return this.pool.allocate(dtype, shape);
  }

  /** Takes back the buffer of a result that nobody looks at any more. */
  release(block: DenseArray): void {
    this.pool.release(block);
  }

  advance(values: number): void {
    this.done += values;
  }

  checkpoint(): Promise<void> | undefined {
    throwIfAborted(this.signal);
    // The clock may be set back. `performance` cannot be, but is slow to load in Node.
    if (Math.abs(Date.now() - this.lastTurn) < TURN_MILLISECONDS) return undefined;
    this.report();
    return nextTurn().then(() => {
      this.lastTurn = Date.now();
      throwIfAborted(this.signal);
    });
  }

  /** Replaces the estimate for the work just finished by what it truly read. */
  settle(estimate: number): void {
    this.remaining -= estimate;
    this.doneBeforeTask = this.done;
    this.report();
  }

  protected report(): void {
    const total = Math.max(this.done, this.doneBeforeTask + this.remaining);
    this.onProgress?.({ done: this.done, total });
  }
}
