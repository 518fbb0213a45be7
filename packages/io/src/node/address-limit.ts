import { readFileSync } from "node:fs";
import type { Warning } from "@grib/errors";

// eslint-disable-next-line no-restricted-syntax -- a flag of Node's, the same for every caller
const FLAG = "--disable-wasm-trap-handler";
/** V8 reserves 10 GB of addresses for each WebAssembly memory, and each thread has several. */
const AMPLE_BYTES = 2 ** 40;

/** What to change, given the text of Linux's list of a process's limits and Node's own options. */
export function addressLimitAdvice(limits: string, nodeOptions: string): Warning | undefined {
  const bytes = Number(/^Max address space\s+(\d+)/m.exec(limits)?.[1]);
  if (!(bytes < AMPLE_BYTES) || nodeOptions.includes(FLAG)) return undefined;
  const limit = `${Number((bytes / 2 ** 30).toPrecision(3))} GB`;
  return {
    code: "address-limit",
    message: `ulimit -v of ${limit} can make decoding 10 times slower; set NODE_OPTIONS=${FLAG}`,
  };
}

let hasLooked = false;

/** Advice for a process whose address space is limited, the first time that it is asked for. */
export function limitWarning(): Warning | undefined {
  if (hasLooked || process.platform !== "linux") return undefined;
  hasLooked = true;
  try {
    const nodeOptions = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
    return addressLimitAdvice(readFileSync("/proc/self/limits", "latin1"), nodeOptions);
  } catch {
    // A sandbox may hide the list.
    return undefined;
  }
}
