// Runs the built command and its peers in turn, checks that they agree, and prints the ratios.
// It fails if a command does, or results disagree; a ratio that is short is only reported.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { TIME } from "./measure";
import { failureLine, heading, resultLine, summaryLine } from "./report";
import { runRow } from "./row";
import type { Outcome, Row } from "./row";
import { DECODING } from "./rows/decoding";
import { FIELDS } from "./rows/fields";
import { JOB_ROWS } from "./rows/jobs";
import { MEANS, SCALING } from "./rows/means";
import { findWorkloads } from "./workloads";

// The rows that take minutes come last.
const ROWS = [...JOB_ROWS, ...MEANS, ...FIELDS, ...DECODING, ...SCALING].sort(
  (a, b) => Number(a.isPeerSlow ?? false) - Number(b.isPeerSlow ?? false),
);
const USAGE = `Usage: npm run bench -- [ROW...] [--quick] [--runs N] [--workloads FOLDER] [--peers FOLDER]

  ROW          a name, its first word, or jobs for all against CDO: ${ROWS.map(({ name }) => name).join(" ")}
  --quick      leave out the rows whose peers take minutes
  --runs       counted runs of each side, in place of each row's own number
  --workloads  where the inputs are, or are made (default: grib-workloads in the temporary folder)
  --peers      where conda-forge's CDO and ecCodes are, or are installed (default: peers among the inputs)`;

function rowsNamed(word: string): Row[] {
  if (word === "jobs") return [...JOB_ROWS];
  const exact = ROWS.filter(({ name }) => name === word);
  const rows = exact.length > 0 ? exact : ROWS.filter(({ name }) => name.startsWith(`${word}-`));
  if (rows.length === 0) throw new Error(`there is no row ${word}\n\n${USAGE}`);
  return rows;
}

const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: "boolean" },
      runs: { type: "string" },
      workloads: { type: "string" },
      peers: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.runs ?? "1")) throw new Error("--runs takes a whole number from 1");
  if (!existsSync(TIME)) throw new Error(`${TIME} is absent; install GNU time`);
  const rows = positionals.length > 0 ? positionals.flatMap(rowsNamed) : ROWS;
  const named = values.workloads ?? join(tmpdir(), "grib-workloads");
  const given = (path: string) => resolve(process.env.INIT_CWD ?? ".", path);
  const inputs = findWorkloads(given(named), given(values.peers ?? join(named, "peers")));
  const againstCdo: Outcome[] = [];

  console.log(heading(inputs));
  for (const row of rows.filter(({ isPeerSlow }) => !(values.quick && isPeerSlow))) {
    const folder = mkdtempSync(join(tmpdir(), "grib-bench-"));
    try {
      const outcome = runRow(row, inputs, folder, Number(values.runs ?? row.runs));
      console.log(resultLine(row, outcome));
      if (JOB_ROWS.includes(row)) againstCdo.push(outcome);
    } catch (error) {
      console.log(failureLine(row));
      console.error(`${row.name}: ${reasonOf(error)}`);
      process.exitCode = 1;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  if (againstCdo.length > 1) console.log(summaryLine(againstCdo));
}

try {
  main();
} catch (error) {
  console.error(`bench: ${reasonOf(error)}`);
  process.exitCode = 2;
}
