import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { reviveFailure } from "@grib/array/workers";
import type { Dispatcher, SerializedJob } from "@grib/array/workers";
import { GribError } from "@grib/errors";
import { BATCHES_PER_THREAD } from "./budget";
import type { Briefing, Reply, Request } from "./messages";

/** Threads that live as long as one job. */
export interface Pool extends Dispatcher {
  /** Ends the threads, wherever they are. */
  close(): Promise<void>;
}

/** Starts threads for a job. */
export async function startPool(
  job: SerializedJob,
  threads: number,
  briefing: Briefing,
): Promise<Pool> {
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: pathToFileURL(createRequire(import.meta.url).resolve("#worker")).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: briefing,
    // Flags such as `--input-type` would be inherited, and keep a thread from loading its module.
    execArgv: [],
    // A thread that waits on an atomic runs no timers, which close its idle files.
    useAtomics: false,
  });
  // A thread that dies while idle reports here. One that dies at work fails its batch.
  pool.on("error", () => undefined);
  // The pool does not notice a thread that exits without an error.
  const waiting = new Set<(error: Error) => void>();
  let hasLostThread = false;
  for (const thread of pool.threads) {
    thread.on("exit", (code) => {
      hasLostThread = true;
      for (const reject of waiting) reject(new Error(`it exited with code ${String(code)}`));
    });
  }

  const lost = (cause: unknown): never => {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new GribError("io", `a worker thread stopped: ${why}`, { cause });
  };
  return {
    lookAhead: () => BATCHES_PER_THREAD * threads,
    send(batch) {
      const progress = new Float64Array(new SharedArrayBuffer(8));
      const message: Request = { request: job.requestFor(batch), progress };
      const answer = new Promise<Reply>((resolve, reject) => {
        waiting.add(reject);
        void pool
          .run(message)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      });
      answer.catch(() => undefined);
      return {
        done: () => progress[0],
        async collect() {
          const reply = await answer.catch(lost);
          if ("failure" in reply) throw reviveFailure(reply.failure);
          return reply.results;
        },
      };
    },
    async close() {
      // Ending a thread that has exited would wait for ever.
      const ended = pool.destroy();
      if (!hasLostThread) await ended;
    },
  };
}
