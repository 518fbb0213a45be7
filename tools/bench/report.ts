import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { outputOf } from "./measure";
import type { Cost } from "./measure";
import type { Outcome, Row } from "./row";
import type { Workloads } from "./workloads";

const WIDTHS = [19, 21, 16, 21, 7, 8, 7];

function line(cells: readonly string[]): string {
  return `| ${cells.map((cell, at) => cell.padEnd(WIDTHS[at])).join(" | ")} |`;
}

function versionOf(command: readonly string[]): string {
  try {
    return /\d+\.\d+\.\d+/.exec(outputOf(command))?.[0] ?? "of unknown version";
  } catch {
    return "absent";
  }
}

/** The machine, the peers, and the heading of the table. */
export function heading({ cdo, eccodes }: Workloads): string {
  const gigabytes = Math.round(totalmem() / 1e9);
  const columns = "wall s, CPU s, MB";
  return [
    `${cpus()[0].model}, ${availableParallelism()} cores, ${gigabytes} GB. Node ${process.version}, ` +
      `CDO ${versionOf([cdo, "--version"])}, ecCodes ${versionOf([join(eccodes, "grib_ls"), "-V"])}, ` +
      `cc ${versionOf(["cc", "--version"])}.`,
    "Figures are medians. Speed is the peer's wall time divided by ours.",
    "",
    line(["Row", `Us: ${columns}`, "Peer", columns, "Speed", "Target", "Verdict"]),
    line(WIDTHS.map((width) => "-".repeat(width))),
  ].join("\n");
}

const rounded = (value: number): string => String(Number(value.toPrecision(3)));

function figures({ wall, cpu, megabytes }: Cost): string {
  return `${rounded(wall)}, ${rounded(cpu)}, ${Math.round(megabytes)}`;
}

/** A row's line, with its verdict. */
export function resultLine(row: Row, { ours, peer }: Outcome): string {
  const speed = peer.wall / ours.wall;
  const fits = ours.megabytes <= (row.mostMegabytes ?? Infinity);
  const verdict = !fits ? `over ${row.mostMegabytes} MB` : speed >= row.target ? "met" : "short";
  const ratios = [speed, row.target].map((ratio) => `${rounded(ratio)} ×`);
  return line([row.name, figures(ours), row.peer, figures(peer), ...ratios, verdict]);
}

/** The line of a row whose commands failed or whose results disagree. */
export function failureLine(row: Row): string {
  return line([row.name, "", row.peer, "", "", "", "FAILED"]);
}

/** The geometric mean of some rows' speeds. */
export function summaryLine(outcomes: readonly Outcome[]): string {
  const logs = outcomes.map(({ ours, peer }) => Math.log(peer.wall / ours.wall));
  const mean = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
  return `\nGeometric mean of the ${logs.length} jobs against CDO: ${rounded(mean)} ×.`;
}
