import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const temporaries = new Set<string>();

/** A name part that no other process is using. */
export function uniqueSuffix(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
}

/** A hidden name in the same folder as a target, from which renaming is one step. */
export function temporaryBeside(target: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 60)}.${uniqueSuffix()}.tmp`);
}

function removeAll(): void {
  for (const path of temporaries) {
    rmSync(path, { force: true, recursive: true });
    forgetTemporary(path);
  }
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a listener of its own decides for itself whether to end.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

function track(path: string): void {
  if (temporaries.size === 0) {
    process.on("exit", removeAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  temporaries.add(path);
}

/**
 * Makes a path that is removed if the process ends, by a signal too, before `forgetTemporary` is
 * called. The listeners come first, since a signal that finds none ends the process at once, and
 * `make` is synchronous, so that none of them runs while the path is half made.
 */
export function makeTemporary<Made>(path: string, make: () => Made): Made {
  track(path);
  try {
    return make();
  } catch (error) {
    forgetTemporary(path);
    throw error;
  }
}

/** Stops watching over a path that has been renamed or removed. */
export function forgetTemporary(path: string): void {
  if (!temporaries.delete(path) || temporaries.size > 0) return;
  process.off("exit", removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}
