import type { RunOptions } from "@grib/array";
import { GribError } from "@grib/errors";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { byteCount } from "./values";

/** The flags that say how values are computed. */
export interface RunFlags {
  readonly memory?: number;
}

/** The options of every command that computes. */
export function runOptions(): Option[] {
  const memory = new Option("--memory <size>", "the most memory to use, such as 512M or 2G");
  return [memory.argParser(byteCount).helpGroup("Running:")];
}

/** The flags as the library takes them. */
export function running(flags: RunFlags, { onProgress }: Terminal): RunOptions {
  return { onProgress, memory: flags.memory && workingMemory(flags.memory) };
}

/** What is left for a job's own state, after this process and the garbage that it will carry. */
function workingMemory(budget: number): number {
  const held = process.memoryUsage.rss();
  const left = (budget - held) / 2;
  if (left >= 2 ** 24) return left;
  const needed = Math.ceil((held + 2 ** 25) / 2 ** 20);
  throw new GribError("limit", `--memory is too small: this job needs at least ${needed}M`);
}
