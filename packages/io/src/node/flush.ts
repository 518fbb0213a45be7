import { closeSync, fdatasync, fstatSync, fsync, openSync } from "node:fs";

const PAUSE_MILLISECONDS = 10;
/** A flush has a cost of its own, which less than this does not repay. */
const LEAST_FLUSHED = 2 ** 23;
/** A file system commits flushes that come together in one step. */
const FILES_AT_ONCE = 16;

/** A failure here is one that writing or the last flush reports too. */
function sizeOf(fd: number): number {
  try {
    return fstatSync(fd).size;
  } catch {
    return 0;
  }
}

/**
 * Sends a file's bytes to the disk while more are being computed, so that little is left to wait for
 * at the end. The function returned stops that, and gives the failure if there was one: the system
 * reports it only once.
 */
export function flushEarly(fd: number): () => Promise<Error | undefined> {
  let failure: Error | undefined;
  let flushing: Promise<void> | undefined;
  let flushed = 0;
  const timer = setInterval(() => {
    const size = flushing ? flushed : sizeOf(fd);
    if (size - flushed < LEAST_FLUSHED) return;
    flushed = size;
    flushing = new Promise((resolve) => {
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

/** Waits until an open file is on the disk. */
export function flushFile(fd: number): Promise<void> {
  return new Promise((resolve, reject) =>
    fsync(fd, (error) => (error ? reject(error) : resolve())),
  );
}

async function flushPath(path: string, flags: "r" | "r+"): Promise<void> {
  const fd = openSync(path, flags);
  await flushFile(fd).finally(() => closeSync(fd));
}

/** Waits until files, and the folders that list them, are on the disk. */
export async function flushAll(files: readonly string[], folders: Iterable<string>): Promise<void> {
  const steps = [
    ...files.map((path) => () => flushPath(path, "r+")),
    // Windows and some network file systems cannot flush a folder.
    ...Array.from(folders, (path) => () => flushPath(path, "r").catch(() => undefined)),
  ];
  for (let first = 0; first < steps.length; first += FILES_AT_ONCE)
    await Promise.all(steps.slice(first, first + FILES_AT_ONCE).map((step) => step()));
}
