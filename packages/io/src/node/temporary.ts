import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const temporaries = new Set<string>();
let isListening = false;

/** A name part that no other process is using. */
export function uniqueSuffix(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
}

/** A hidden name in the same folder as a target, from which renaming is one step. */
export function temporaryBeside(target: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 60)}.${uniqueSuffix()}.tmp`);
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // What led here, a failure or a signal, is the thing to report.
  }
  temporaries.delete(path);
}

function removeAll(): void {
  temporaries.forEach(remove);
  stopListening();
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a listener of its own decides for itself whether to end.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

function listen(): void {
  if (isListening) return;
  isListening = true;
  process.on("exit", removeAll);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
}

function stopListening(): void {
  if (temporaries.size > 0) return;
  isListening = false;
  process.off("exit", removeAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** Lets Node handle any signal that has come. It looks for them between two turns of its loop. */
export function heedSignals(): Promise<void> {
  return new Promise((resume) => setImmediate(() => setImmediate(resume)));
}

/**
 * Makes a path that is removed if the process ends, by a signal too, before `removeTemporary` is
 * called. The listeners come first, since a signal that finds none ends the process at once. `make`
 * and all later writing under the path are synchronous, so that nothing appears after its removal.
 */
export function makeTemporary<Made>(path: string, make: () => Made): Made {
  listen();
  try {
    const made = make();
    temporaries.add(path);
    return made;
  } finally {
    stopListening();
  }
}

/** Removes what is left under a temporary name, and stops watching over it. It never throws. */
export async function removeTemporary(path: string): Promise<void> {
  remove(path);
  if (temporaries.size > 0) return;
  // A signal is lost if its last listener goes before Node has handled it.
  await heedSignals();
  stopListening();
}
