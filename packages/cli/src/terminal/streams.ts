// Node takes longer to set up `process.stdout` and `process.stderr` than a small job takes to run,
// so neither is touched until it is needed.
import { fstatSync, writeSync } from "node:fs";

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;

let onOutputError: (error: Error) => void = () => undefined;
let output: NodeJS.WriteStream | undefined;
let errors: NodeJS.WriteStream | undefined;

/** Says what happens when standard output fails, as when its reader has gone. */
export function whenOutputFails(listener: (error: Error) => void): void {
  onOutputError = listener;
}

/** Standard output. */
export function standardOutput(): NodeJS.WriteStream {
  return (output ??= process.stdout.on("error", (error: Error) => onOutputError(error)));
}

/** A failure of standard error has nowhere to be reported. */
function standardError(): NodeJS.WriteStream {
  return (errors ??= process.stderr.on("error", () => undefined));
}

/** Whether standard error is a terminal. */
export function isErrorTerminal(): boolean {
  // A plain `stat` of a pipe would keep Node from following links in the next `import`.
  return fstatSync(STANDARD_ERROR, { bigint: true }).isCharacterDevice() && standardError().isTTY;
}

/** Whether standard output leads to another process. Node gives its children sockets for that. */
export function isOutputPipe(): boolean {
  const stats = fstatSync(STANDARD_OUTPUT, { bigint: true });
  return stats.isFIFO() || stats.isSocket();
}

/** Writes to standard error. */
export function writeError(text: string): void {
  const bytes = Buffer.from(text);
  let written = 0;
  try {
    // A Windows console needs the stream, which changes the encoding.
    if (!errors && process.platform !== "win32") written = writeSync(STANDARD_ERROR, bytes);
  } catch {
    // The stream waits for a pipe that is full.
  }
  if (written < bytes.length) standardError().write(bytes.subarray(written));
}

/** Waits until all that was written has left the process. */
export async function flushStreams(): Promise<void> {
  for (const stream of [output, errors]) {
    if (stream) await new Promise((resolve) => stream.write("", resolve));
  }
}
