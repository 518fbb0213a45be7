import { Command } from "commander";
import type { Option } from "commander";
import { createTerminal } from "./terminal/terminal";
import type { Terminal } from "./terminal/terminal";

/** One of the `grib` commands. */
export interface CommandSpec<Flags> {
  readonly name: string;
  readonly summary: string;
  /** Each argument as commander spells it, such as `<files...>`, with its description. */
  readonly arguments: Readonly<Record<string, string>>;
  readonly options: readonly Option[];
  /** Two or three real command lines, less the leading `grib`. */
  readonly examples: readonly string[];
  /** Returns the exit code, where that is not 0. */
  run(words: string[], flags: Flags, terminal: Terminal): Promise<number | void>;
}

/** A mistake in how the command was called, which exits with 2. */
export class UsageError extends Error {}

/** Turns a command's description into something that can be parsed and run. */
export function defineCommand<Flags>(spec: CommandSpec<Flags>): Command {
  const command = new Command(spec.name).description(spec.summary);
  for (const [name, description] of Object.entries(spec.arguments))
    command.argument(name, description);
  for (const option of spec.options) command.addOption(option);
  return command
    .optionsGroup("Reporting:")
    .option("-q, --quiet", "print only results, warnings and errors")
    .option("--debug", "print a stack trace with an error")
    .addHelpText(
      "after",
      `\nExamples:\n${spec.examples.map((line) => `  grib ${line}`).join("\n")}`,
    )
    .action(async () => {
      const flags = command.opts<Flags & { quiet?: boolean }>();
      const terminal = await createTerminal(flags);
      try {
        process.exitCode = (await spec.run(command.args, flags, terminal)) ?? 0;
      } finally {
        terminal.close();
      }
    });
}
