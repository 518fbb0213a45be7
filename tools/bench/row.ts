import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { measure, medianCost, outputOf } from "./measure";
import type { Command, Cost } from "./measure";
import { ROOT } from "./workloads";
import type { Workloads } from "./workloads";

/** The built command. */
export const GRIB = [process.execPath, join(ROOT, "packages/cli/dist/bin.cjs")];

/** Two commands that do one job. They run in an empty folder, and print to `ours.txt` and `peer.txt`. */
export interface Contest {
  readonly ours: Command;
  readonly peer: Command;
  /** Another way to run the peer. Each is tried once, and the quicker one is timed. */
  readonly otherPeer?: Command;
  /** Files that the commands write, which are removed before each run. */
  readonly writes?: { readonly ours?: string; readonly peer?: string };
  /** Throws unless the results agree. */
  readonly check: () => void;
}

/** One line of the benchmark. */
export interface Row {
  readonly name: string;
  readonly peer: string;
  /** The least that the peer's time may be, as a multiple of ours. */
  readonly target: number;
  readonly mostMegabytes?: number;
  /** Counted runs of each side. */
  readonly runs: number;
  /** The peer takes minutes, and so runs once. */
  readonly isPeerSlow?: boolean;
  /** Each side prints `{"seconds": …}`, which counts in place of its process's wall time. */
  readonly timesItself?: boolean;
  readonly prepare: (inputs: Workloads, folder: string) => Contest;
}

/** The medians of a row. */
export interface Outcome {
  readonly ours: Cost;
  readonly peer: Cost;
}

/** Runs the two sides in turn, after a run of ours that warms the caches, and checks the results. */
export function runRow(row: Row, inputs: Workloads, folder: string, runs = row.runs): Outcome {
  const contest = row.prepare(inputs, folder);
  const run = (side: "ours" | "peer", command = contest[side]): Cost => {
    const written = contest.writes?.[side];
    if (written) rmSync(join(folder, written), { force: true });
    // What the last run left for the disk to do must not fall into this one's time.
    outputOf(["sync"]);
    const cost = measure(command, folder, `${side}.txt`);
    if (!row.timesItself) return cost;
    const said = readFileSync(join(folder, `${side}.txt`), "utf8");
    return { ...cost, wall: (JSON.parse(said) as { seconds: number }).seconds };
  };
  const costs: Record<"ours" | "peer", Cost[]> = { ours: [], peer: [] };
  if (!row.timesItself) run("ours");
  const { otherPeer } = contest;
  const isOtherQuicker = otherPeer && run("peer", otherPeer).wall < run("peer").wall;
  const peer = isOtherQuicker ? otherPeer : contest.peer;
  for (let turn = 0; turn < runs; turn++) {
    costs.ours.push(run("ours"));
    if (turn === 0 || !row.isPeerSlow) costs.peer.push(run("peer", peer));
  }
  contest.check();
  return { ours: medianCost(costs.ours), peer: medianCost(costs.peer) };
}
