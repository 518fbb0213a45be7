import type { Call, Methods, Reply, Status } from "../protocol";

/** How to watch and cancel a call. */
export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onStatus?: (status: Status) => void;
}

/** Calls the worker. A cancelled call still settles, once the worker has let go of it. */
export type Ask = <Name extends keyof Methods>(
  method: Name,
  argument: Methods[Name][0],
  options?: CallOptions,
) => Promise<Methods[Name][1]>;

const STOPPED = "the page's worker has stopped or could not start; reload the page";

/** What went wrong in a call, in words. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Starts the worker. */
export function connect(): Ask {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;
  let hasStopped = false;
  worker.addEventListener("message", ({ data }: MessageEvent<Reply>) =>
    waiting.get(data.id)?.(data),
  );
  worker.addEventListener("error", () => {
    hasStopped = true;
    for (const [id, settle] of waiting) settle({ id, error: STOPPED });
  });

  return (method, argument, { signal, onStatus } = {}) =>
    new Promise((resolve, reject) => {
      if (hasStopped) return reject(new Error(STOPPED));
      const id = ++lastId;
      const cancel = () => worker.postMessage({ id, cancel: true } satisfies Call);
      waiting.set(id, (reply) => {
        if ("status" in reply) return onStatus?.(reply.status);
        waiting.delete(id);
        signal?.removeEventListener("abort", cancel);
        if ("error" in reply) reject(new Error(reply.error));
        else resolve(reply.result as Methods[typeof method][1]);
      });
      signal?.addEventListener("abort", cancel);
      worker.postMessage({ id, method, argument } satisfies Call);
    });
}

/**
 * Runs `work` when asked, never twice at once. However many requests come meanwhile, it runs once
 * more, so a fast pointer cannot queue up work. The promise settles when all is done.
 */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  async function drain(): Promise<void> {
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      running = undefined;
    }
  }
  return () => {
    isWanted = true;
    return (running ??= drain());
  };
}
