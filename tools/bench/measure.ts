import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A program and its arguments. */
export type Command = readonly string[];

/** What one run of a whole process cost. */
export interface Cost {
  readonly wall: number;
  readonly cpu: number;
  readonly megabytes: number;
}

/** GNU time, which reports the system's accounts of a process and its threads. */
export const TIME = "/usr/bin/time";

/**
 * Adds the times before and after a command to its accounts. GNU time counts in steps of 10 ms, and
 * a clock in this process would also count the time that it takes to fork.
 */
const STOPWATCH = 'start=$EPOCHREALTIME; "$@" && echo "$start $EPOCHREALTIME" >> "$0"';

/** Node reads this file of certificates as it starts, which has nothing to do with the job. */
const environment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs a command in a folder, with its standard output in a file there. Throws if it fails. */
export function measure(command: Command, folder: string, output: string): Cost {
  const accounts = join(folder, "accounts");
  const fd = openSync(join(folder, output), "w");
  const timed = [TIME, "-o", accounts, "-f", "%U %S %M", ...command];
  const { status, stderr } = spawnSync("bash", ["-c", STOPWATCH, accounts, ...timed], {
    cwd: folder,
    env: environment,
    stdio: ["ignore", fd, "pipe"],
    encoding: "utf8",
  });
  closeSync(fd);
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr.trim()}`);
  const figures = readFileSync(accounts, "utf8").replaceAll(",", ".").split(/\s+/).map(Number);
  const [user, system, kibibytes, start, end] = figures;
  return { wall: end - start, cpu: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

/** What a command prints. Throws if it fails. */
export function outputOf([program, ...words]: Command, folder?: string): string {
  const result = spawnSync(program, words, { cwd: folder, encoding: "utf8" });
  if (result.status === 0) return result.stdout || result.stderr;
  throw new Error(`${program} failed: ${result.error?.message ?? result.stderr.trim()}`);
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each figure. */
export function medianCost(costs: readonly Cost[]): Cost {
  const of = (name: keyof Cost) => median(costs.map((cost) => cost[name]));
  return { wall: of("wall"), cpu: of("cpu"), megabytes: of("megabytes") };
}
