import { formatLocation } from "@grib/errors";
import { Option } from "commander";
import { counted, plain } from "../terminal/text";
import type { InputOptions } from "@grib/pipeline";
import { checkInputs } from "@grib/pipeline/inspect";
import { INPUT_OPTIONS, pick } from "@grib/pipeline/internal";
import { flagsOf } from "../options/flags";
import { INPUTS } from "../options/input";
import { RUN_OPTIONS, settingsOf } from "../options/run";
import type { RunFlags } from "../options/run";
import { withFlags } from "../terminal/flags";
import type { CommandSpec } from "../command";

interface Flags extends InputOptions, RunFlags {
  readonly json?: boolean;
  readonly quick?: boolean;
}

/** `grib check`. */
export const check: CommandSpec<Flags> = {
  name: "check",
  summary: "Look for damage, gaps, duplicates and breaches of the CF conventions",
  arguments: INPUTS,
  options: [
    new Option("--quick", "check the headers only, and do not decode the values"),
    new Option("--json", "print JSON Lines"),
    ...flagsOf(INPUT_OPTIONS),
    ...flagsOf(RUN_OPTIONS),
  ],
  examples: ["check era5/", "check --quick --json 'era5/*.grib'"],
  async run(inputs, flags, { terminal }) {
    const options = { ...pick(flags, INPUT_OPTIONS), quick: flags.quick };
    const { cubes, findings } = await checkInputs(inputs, options, settingsOf(flags, terminal));
    for (const each of findings) {
      const line = flags.json
        ? JSON.stringify(each)
        : [formatLocation(each), withFlags(each.message)].filter(Boolean).join(": ");
      await terminal.print(`${plain(line)}\n`);
    }
    const found = findings.length === 0 ? "no faults" : counted(findings.length, "fault");
    terminal.say(`Checked ${counted(cubes.length, "cube")}: ${found}`);
    return findings.length === 0 ? 0 : 1;
  },
};
