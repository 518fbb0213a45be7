import { fdatasync } from "node:fs";

const PAUSE_MILLISECONDS = 100;

/**
 * Sends a file's bytes to the disk while more are being computed, so that little is left to wait for
 * at the end. The function returned stops that, and gives the failure if there was one: the system
 * reports it only once.
 */
export function flushEarly(fd: number): () => Promise<Error | undefined> {
  let failure: Error | undefined;
  let flushing: Promise<void> | undefined;
  const timer = setInterval(() => {
    flushing ??= new Promise((resolve) => {
      fdatasync(fd, (error) => {
        failure ??= error ?? undefined;
        flushing = undefined;
        resolve();
      });
    });
  }, PAUSE_MILLISECONDS).unref();
  return async () => {
    clearInterval(timer);
    await flushing;
    return failure;
  };
}
