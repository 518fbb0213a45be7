// Runs the built command and its peers in turn, checks that they agree, and prints the ratios.
// It fails if a command does, or results disagree; a ratio that is short is only reported.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { TIME } from "./measure";
import { failureLine, heading, resultLine } from "./report";
import { runRow } from "./row";
import type { Row } from "./row";
import { DECODING } from "./rows/decoding";
import { MEANS, SCALING } from "./rows/means";
import { READING } from "./rows/reading";
import { WRITING } from "./rows/writing";
import { findWorkloads } from "./workloads";

// The rows that take minutes come last.
const ROWS = [...MEANS, ...READING, ...DECODING, ...WRITING, ...SCALING].sort(
  (a, b) => Number(a.isPeerSlow ?? false) - Number(b.isPeerSlow ?? false),
);
const USAGE = `Usage: npm run bench -- [ROW...] [--quick] [--runs N] [--workloads FOLDER]

  ROW          a name, or its first word: ${ROWS.map(({ name }) => name).join(" ")}
  --quick      leave out the rows whose peers take minutes
  --runs       counted runs of each side, in place of each row's own number
  --workloads  where the inputs are, or are made (default: grib-workloads in the temporary folder)`;

function rowsNamed(word: string): Row[] {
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
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  if (!/^[1-9]\d*$/.test(values.runs ?? "1")) throw new Error("--runs takes a whole number from 1");
  if (!existsSync(TIME)) throw new Error(`${TIME} is absent; install GNU time`);
  const rows = positionals.length > 0 ? positionals.flatMap(rowsNamed) : ROWS;
  const named = values.workloads ?? join(tmpdir(), "grib-workloads");
  const inputs = findWorkloads(resolve(process.env.INIT_CWD ?? ".", named));

  console.log(heading());
  for (const row of rows.filter(({ isPeerSlow }) => !(values.quick && isPeerSlow))) {
    const folder = mkdtempSync(join(tmpdir(), "grib-bench-"));
    try {
      console.log(resultLine(row, runRow(row, inputs, folder, Number(values.runs ?? row.runs))));
    } catch (error) {
      console.log(failureLine(row));
      console.error(`${row.name}: ${reasonOf(error)}`);
      process.exitCode = 1;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

try {
  main();
} catch (error) {
  console.error(`bench: ${reasonOf(error)}`);
  process.exitCode = 2;
}
