import { Option } from "commander";
import { counted, plain } from "../terminal/text";
import { runOptions } from "@grib/pipeline";
import type { InputOptions } from "@grib/pipeline";
import { compareCubes } from "@grib/pipeline/inspect";
import { createReader, INPUT_OPTIONS, list, positive } from "@grib/pipeline/internal";
import { flagsOf } from "../options/flags";
import { RUN_OPTIONS, settingsOf } from "../options/run";
import type { RunFlags } from "../options/run";
import type { CommandSpec } from "../command";

interface Flags extends InputOptions, RunFlags {
  readonly tolerance?: number;
  readonly attributes?: boolean;
  readonly ignore?: string[];
}

/** `grib diff`. */
export const diff: CommandSpec<Flags> = {
  name: "diff",
  summary: "Compare the metadata and values of two inputs, in any formats",
  arguments: { "<first>": "a file, glob, folder or URL", "<second>": "another" },
  options: [
    new Option("--tolerance <amount>", "how far values may differ, in their units").argParser(
      positive,
    ),
    new Option("--attributes", "compare attributes, codes and variable names too"),
    new Option("--ignore <names>", "properties or attributes to leave out").argParser(list),
    ...flagsOf(INPUT_OPTIONS),
    ...flagsOf(RUN_OPTIONS),
  ],
  examples: ["diff old.grib2 new.grib2", "diff --tolerance 0.01 --var 2t era5.grib era5.nc"],
  async run([first, second], flags, { terminal }) {
    const settings = settingsOf(flags, terminal);
    const reader = createReader({ duplicates: "separate", ...flags }, settings);
    const [ours, theirs] = [await reader.read(first), await reader.read(second)];
    reader.check();
    const { tolerance, attributes, ignore } = flags;
    const options = {
      tolerance,
      attributes,
      ignore,
      names: [first, second] as const,
      ...runOptions(settings),
    };
    let count = 0;
    for await (const { variable, message } of compareCubes(ours, theirs, options)) {
      await terminal.print(plain(`${variable}: ${message}\n`));
      count++;
    }
    terminal.say(
      count === 0
        ? `No differences in ${counted(ours.length, "cube")}`
        : counted(count, "difference"),
    );
    return count === 0 ? 0 : 1;
  },
};
