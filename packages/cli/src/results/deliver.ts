import { size } from "@grib/array";
import { GribError } from "@grib/errors";
import { save } from "@grib/io";
import { pipeline, runJob, runOptions } from "@grib/pipeline";
import type { JobOutput, OutputOptions, Step } from "@grib/pipeline";
import { OUTPUT_OPTIONS, pick } from "@grib/pipeline/internal";
import { readableUnits } from "@grib/units";
import { settingsOf } from "../options/run";
import type { RunFlags } from "../options/run";
import { flagOf } from "../terminal/flags";
import { isOutputPipe } from "../terminal/streams";
import type { Terminal } from "../terminal/terminal";
import { counted, formatBytes } from "../terminal/text";

/** The most values that print as a table. */
const LARGEST_TABLE = 10_000;

/** What was written to a file, in a line for it and one for each variable. */
export function summaryOf({ path, format, bytes, cubes, copiedFields }: JobOutput): string[] {
  if (copiedFields !== undefined) {
    const contents = `${counted(copiedFields, "field")}, ${formatBytes(bytes)}`;
    return [`Wrote ${path}: ${contents}; the packed data is unchanged`];
  }
  const fields = cubes.reduce((sum, cube) => sum + (cube.fields ?? 0), 0);
  const contents = fields > 0 ? counted(fields, "field") : counted(cubes.length, "variable");
  return [
    `Wrote ${path}: ${format}, ${contents}, ${formatBytes(bytes)}`,
    ...cubes.map(({ name, units, details }) =>
      [`  ${name} (${readableUnits(units)})`, details.join("; ")].filter(Boolean).join(": "),
    ),
  ];
}

/** Runs a job and says what was written. With no `-o`, small results print and large ones are piped. */
export async function deliver(
  steps: readonly Step[],
  flags: OutputOptions & RunFlags,
  terminal: Terminal,
): Promise<void> {
  const settings = settingsOf(flags, terminal);
  const { output, ...writing } = pick(flags, OUTPUT_OPTIONS);
  if (output !== undefined) {
    const saved = await runJob([], steps, { ...settings, ...writing, output });
    for (const line of saved.flatMap(summaryOf)) terminal.say(line);
    return;
  }
  const [unused] = Object.keys(writing);
  if (unused) {
    throw new GribError(
      "invalid-argument",
      `${flagOf(unused)} needs -o; use -o - for standard output`,
    );
  }
  const cubes = await pipeline([], steps, settings);
  const values = cubes.reduce((sum, cube) => sum + size(cube.shape), 0);
  if (values > LARGEST_TABLE && isOutputPipe()) {
    const saved = await save(cubes, "-", {
      onWarning: terminal.onWarning,
      ...runOptions(settings),
    });
    for (const line of saved.flatMap(summaryOf)) terminal.say(line);
    return;
  }
  if (values > LARGEST_TABLE) {
    const reason = `the result has ${values} values, too many to print; add -o result.grib2`;
    throw new GribError("invalid-argument", reason);
  }
  const { cubeTable } = await import("./table");
  for (const [index, cube] of cubes.entries()) {
    await terminal.print(`${index > 0 ? "\n" : ""}${await cubeTable(cube, runOptions(settings))}`);
  }
}
