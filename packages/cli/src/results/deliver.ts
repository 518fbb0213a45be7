import { size } from "@grib/array";
import { outputFormat, save } from "@grib/io";
import type { SavedFile } from "@grib/io";
import type { Cube } from "@grib/model";
import { readableUnits } from "@grib/units";
import { UsageError } from "../command";
import { userTableOf } from "../options/input";
import type { InputFlags } from "../options/input";
import { saveOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { running } from "../options/run";
import type { Terminal } from "../terminal/terminal";
import { counted, formatBytes } from "../terminal/text";

/** The most values that print as a table. */
const LARGEST_TABLE = 10_000;

/** Refuses a wrong output before any time is spent on the input. */
export function checkOutput({ output, format }: OutputFlags): void {
  if (output !== undefined) outputFormat(output, { format });
  else if (format) throw new UsageError("--format needs -o; use -o - for standard output");
}

function summary({ path, format, bytes, cubes }: SavedFile): string[] {
  const fields = cubes.reduce((sum, cube) => sum + (cube.fields ?? 0), 0);
  const contents = fields > 0 ? counted(fields, "field") : counted(cubes.length, "variable");
  return [
    `Wrote ${path}: ${format}, ${contents}, ${formatBytes(bytes)}`,
    ...cubes.map(({ name, units, details }) =>
      [`  ${name} (${readableUnits(units)})`, details.join("; ")].filter(Boolean).join(": "),
    ),
  ];
}

/** Saves results and says what was written; with no `-o`, prints small ones as a table. */
export async function deliver(
  cubes: readonly Cube[],
  flags: OutputFlags & InputFlags,
  terminal: Terminal,
): Promise<void> {
  if (flags.output !== undefined) {
    const saved = await save(cubes, flags.output, {
      ...saveOptions(flags, terminal),
      userTable: await userTableOf(flags),
    });
    for (const line of saved.flatMap(summary)) terminal.say(line);
    return;
  }
  const values = cubes.reduce((sum, cube) => sum + size(cube.shape), 0);
  if (values > LARGEST_TABLE) {
    throw new UsageError(`the result has ${values} values, too many to print; add -o result.grib2`);
  }
  const { cubeTable } = await import("./table");
  for (const [index, cube] of cubes.entries()) {
    await terminal.print(
      `${index > 0 ? "\n" : ""}${await cubeTable(cube, running(flags, terminal))}`,
    );
  }
}
