import { isGribError } from "@grib/errors";
import type { Step } from "@grib/pipeline";
import { Command, InvalidArgumentError } from "commander";
import type { Option } from "commander";
import { withFlags } from "./terminal/flags";
import type { Terminal } from "./terminal/terminal";

/** What a command is run with, beside its own arguments and flags. */
export interface Call {
  readonly terminal: Terminal;
  /** The steps before it in a chain. */
  readonly earlier: readonly Step[];
}

/** One of the `grib` commands. */
export interface CommandSpec<Flags = never> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** What the list of commands shows it under. */
  readonly heading?: string;
  /** Each argument as commander spells it, such as `<files...>`, with its description. */
  readonly arguments: Readonly<Record<string, string>>;
  /** The words that the first argument may be. */
  readonly choices?: readonly string[];
  readonly options: readonly Option[];
  /** Two or three real command lines, less the leading `grib`. */
  readonly examples: readonly string[];
  /** Whether it may follow `then`. */
  readonly takesCubes?: boolean;
  /** For a command that may come before `then`: the step that it stands for. */
  toStep?(words: string[], flags: Flags): Step;
  /** Returns the exit code, where that is not 0. */
  run(words: string[], flags: Flags, call: Call): Promise<number | void>;
}

/** Has commander report a value that one of the pipeline's parsers refuses. */
function reporting(option: Option): Option {
  const { parseArg } = option;
  if (!parseArg) return option;
  return option.argParser((text, earlier) => {
    try {
      return parseArg(text, earlier);
    } catch (error) {
      throw isGribError(error) ? new InvalidArgumentError(withFlags(error.message)) : error;
    }
  });
}

const CHAINS =
  "\n\nJoin commands with then: each takes the results of the one before, and the last names the output.";

/** The parser of a command's words, which also gives its help. */
export function parserOf(spec: CommandSpec): Command {
  const command = new Command(spec.name).aliases(spec.aliases ?? []).description(spec.summary);
  for (const [name, description] of Object.entries(spec.arguments))
    command.argument(name, description);
  if (spec.heading) command.helpGroup(spec.heading);
  if (spec.choices) command.registeredArguments[0].choices(spec.choices);
  for (const option of spec.options) command.addOption(reporting(option));
  const examples = spec.examples.map((line) => `  grib ${line}`).join("\n");
  return command
    .optionsGroup("Reporting:")
    .option("-q, --quiet", "print only results, warnings and errors")
    .option("--debug", "print a stack trace with an error")
    .addHelpText("after", `\nExamples:\n${examples}${spec.toStep ? CHAINS : ""}`);
}
