import { throwIfAborted } from "@grib/errors";
import { copyBlock } from "../../copy";
import type { DenseArray } from "../../dense";
import { InlineContext } from "../context";
import type { RunOptions, Task } from "../executor";
import { BufferPool } from "../pool";
import { regionShape, regionSize } from "../region";
import type { Batch } from "./batches";

/** A batch that is under way. */
export interface PendingResult {
  /** Waits for the values of its pieces. It is called once, when their turn comes. */
  collect(): Promise<readonly DenseArray[]>;
  /** The stored values that it has read so far. */
  done?(): number;
}

/** Hands batches to workers. */
export interface Dispatcher {
  /** The most batches to have under way at once. It may change as the job runs. */
  lookAhead(): number;
  send(batch: Batch): PendingResult;
}

const REPORT_MILLISECONDS = 100;

/** Waits for a promise, but no longer than until the signal fires. */
async function unlessAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  let stop = (): void => undefined;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  try {
    await Promise.race([work, stopped]);
    throwIfAborted(signal);
    return await work;
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}

/** Puts the pieces of tasks together. */
class Assembly {
  private readonly begun = new Map<number, { values: DenseArray; missing: number }>();
  private readonly pool = new BufferPool();
  private next = 0;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly isBorrowed?: boolean,
  ) {}

  add({ task, region }: Batch["pieces"][number], piece: DenseArray): void {
    const whole = this.tasks[task].region;
    const earlier = this.begun.get(task);
    const missing = (earlier?.missing ?? regionSize(whole)) - regionSize(region);
    if (!earlier && missing === 0) return void this.begun.set(task, { values: piece, missing });
    const target = earlier?.values ?? this.pool.allocate(piece.dtype, regionShape(whole));
    const corner = region.start.map((at, axis) => at - whole.start[axis]);
    this.begun.set(task, { values: copyBlock(piece, target, corner), missing });
  }

  /** The tasks that are complete, as far as they follow on. */
  *take(): Generator<DenseArray> {
    for (
      let task = this.begun.get(this.next);
      task?.missing === 0;
      task = this.begun.get(this.next)
    ) {
      this.begun.delete(this.next++);
      yield task.values;
      if (this.isBorrowed) this.pool.release(task.values);
    }
  }
}

/**
 * Runs the batches of some tasks, and yields each task's values in order. Of several failures, the
 * first in that order is thrown, as on one thread. Local batches run here when their turn comes.
 */
export async function* runBatches(
  { tasks, batches }: { readonly tasks: readonly Task[]; readonly batches: readonly Batch[] },
  dispatcher: Dispatcher,
  { memory, signal, onProgress, borrowed }: RunOptions,
): AsyncGenerator<DenseArray> {
  const total = batches.reduce((sum, { cost }) => sum + cost, 0);
  const underWay = new Map<Batch, PendingResult>();
  const assembly = new Assembly(tasks, borrowed);
  const context = new InlineContext({ memory, signal }, 0);
  let [sent, finished, reported] = [0, 0, 0];

  const report = (): void => {
    let done = finished;
    for (const [{ cost }, pending] of underWay) done += Math.min(cost, pending.done?.() ?? 0);
    onProgress?.({ done: (reported = Math.max(reported, done)), total });
  };
  const computeHere = async ({ pieces }: Batch): Promise<DenseArray[]> => {
    const results = [];
    for (const { plan, region } of pieces) results.push(await context.read(plan, region));
    return results;
  };

  const timer = onProgress && setInterval(report, REPORT_MILLISECONDS);
  try {
    for (const batch of batches) {
      throwIfAborted(signal);
      for (; sent < batches.length && underWay.size < dispatcher.lookAhead(); sent++) {
        if (!batches[sent].local) underWay.set(batches[sent], dispatcher.send(batches[sent]));
      }
      const work = underWay.get(batch)?.collect() ?? computeHere(batch);
      const results = await unlessAborted(work, signal);
      underWay.delete(batch);
      finished += batch.cost;
      report();
      batch.pieces.forEach((piece, at) => assembly.add(piece, results[at]));
      yield* assembly.take();
    }
  } finally {
    clearInterval(timer);
  }
}
