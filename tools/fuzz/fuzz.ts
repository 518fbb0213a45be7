import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";

/** Which cases to run. The seed, the targets and a case's index decide its input. */
export interface Job {
  readonly seed: number;
  readonly first: number;
  readonly cases: number;
  /** When to stop early, as `Date.now()` counts. */
  readonly until?: number;
  /** Default: all. */
  readonly targets?: readonly string[];
  /** Files to mutate in place of the targets' own samples. */
  readonly samples?: readonly string[];
  /** A file that each input is written to before it is tried. */
  readonly keep?: string;
  /** The processor time after which a case counts as a hang. */
  readonly mostSeconds: number;
  /** The URL of the module that exports `TARGETS`. */
  readonly list: string;
}

/** That a case has started or, with `isAccepted` or `fault`, how it ended. */
export interface Report {
  readonly index: number;
  readonly target: string;
  readonly isAccepted?: boolean;
  readonly fault?: string;
}

/** The faults of a run, and for each target how many inputs it was given and how many it took. */
export interface Outcome {
  readonly findings: Report[];
  readonly counts: Record<string, { tried: number; accepted: number }>;
}

/** Runs cases in one process until they end or it dies, and gives the case that it died in. */
async function runUntilDeath(job: Job, outcome: Outcome): Promise<Report | undefined> {
  const script = fileURLToPath(new URL("cases.ts", import.meta.url));
  const words = ["--conditions=@grib/source", "--import", "tsx", script, JSON.stringify(job)];
  const child = spawn(process.execPath, words, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let complaint = "";
  child.stderr?.on("data", (text) => (complaint += String(text)));
  let last: Report | undefined;
  const input = child.stdio[3] instanceof Readable ? child.stdio[3] : Readable.from([]);
  for await (const line of createInterface({ input })) {
    last = JSON.parse(line) as Report;
    const count = (outcome.counts[last.target] ??= { tried: 0, accepted: 0 });
    if (last.fault) outcome.findings.push(last);
    else if (last.isAccepted) count.accepted++;
    else count.tried++;
  }
  await closed;
  if (child.exitCode === 0) return undefined;
  if (!last) throw new Error(`the fuzzer could not start: ${complaint}`);
  return {
    ...last,
    fault: complaint.trim() || `the process ended with ${child.signalCode ?? child.exitCode}`,
  };
}

/** Feeds mutated samples to parsers. Anything but a result or a `GribError` is a finding. */
export async function fuzz(options: Partial<Job> & Pick<Job, "seed" | "cases">): Promise<Outcome> {
  const list = new URL("targets/list.ts", import.meta.url).href;
  const job = { first: 0, mostSeconds: 3, list, ...options };
  const outcome: Outcome = { findings: [], counts: {} };
  const end = job.first + job.cases;
  for (let first = job.first; first < end && Date.now() < (job.until ?? Infinity);) {
    const death = await runUntilDeath({ ...job, first, cases: end - first }, outcome);
    if (!death) break;
    outcome.findings.push(death);
    first = death.index + 1;
  }
  return outcome;
}
