import { timeGaps } from "@grib/analysis";
import { formatLocation, isGribError } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { Cube } from "@grib/model";
import { Option } from "commander";
import { defineCommand } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { running, runOptions } from "../options/run";
import type { RunFlags } from "../options/run";
import { blocksOf, statisticsOf } from "../results/statistics";
import { counted, plain } from "../terminal/text";

interface Flags extends InputFlags, RunFlags {
  readonly json?: boolean;
  readonly quick?: boolean;
}

function finding(error: unknown): Warning {
  if (!isGribError(error) || error.code === "invalid-argument") throw error;
  const { code, reason, file, field, offset } = error;
  return { code, message: reason, file, field, offset };
}

function headerFindings(cube: Cube): Warning[] {
  const name = cube.varName ?? cube.name;
  const { files = [], problems = [] } = cube.origin ?? {};
  const file = files.length === 1 ? files[0] : undefined;
  return [
    ...problems.map((problem) => ({ code: "convention", file, message: `${name}: ${problem}` })),
    ...timeGaps(cube).map(({ after, before, missing }) => ({
      code: "gap",
      file,
      message: `${name} lacks ${counted(missing, "step")} between ${after} and ${before}`,
    })),
  ];
}

/** `grib check`. */
export const check = defineCommand<Flags>({
  name: "check",
  summary: "Look for damage, gaps, duplicates and breaches of the CF conventions",
  arguments: INPUTS,
  options: [
    new Option("--quick", "check the headers only, and do not decode the values"),
    new Option("--json", "print JSON Lines"),
    ...cubeOptions(),
    ...runOptions(),
  ],
  examples: ["check era5/", "check --quick --json 'era5/*.grib'"],
  async run(inputs, flags, terminal) {
    const findings: Warning[] = [];
    const onWarning = (warning: Warning) => {
      if (warning.severity === "note" && warning.code !== "repeated-fields")
        terminal.onWarning(warning);
      else findings.push(warning);
    };
    const failed = (error: unknown) => void findings.push(finding(error));
    const reading = { duplicates: "separate" as const, ...flags, salvage: true };
    const cubes = (await loadCubes(inputs, reading, { onWarning }).catch(failed)) ?? [];
    for (const cube of cubes) {
      for (const each of headerFindings(cube)) findings.push(each);
      if (flags.quick || cube.dtype === "string") continue;
      await statisticsOf(blocksOf(cube.data, running(flags, terminal))).catch(failed);
    }
    for (const each of findings) {
      const line = flags.json
        ? JSON.stringify(each)
        : [formatLocation(each), each.message].filter(Boolean).join(": ");
      await terminal.print(`${plain(line)}\n`);
    }
    const found = findings.length === 0 ? "no faults" : counted(findings.length, "fault");
    terminal.say(`Checked ${counted(cubes.length, "cube")}: ${found}`);
    return findings.length === 0 ? 0 : 1;
  },
});
