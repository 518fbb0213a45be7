import { isGribError } from "@grib/errors";
import { Command, CommanderError } from "commander";
import { runChain, splitChain } from "./chain";
import type { Link } from "./chain";
import { parserOf } from "./command";
import { allCommands, findCommand } from "./commands/list";
import { flushStreams, standardOutput, whenOutputFails, writeError } from "./terminal/streams";
import { withFlags } from "./terminal/flags";
import { plain } from "./terminal/text";

const EXAMPLES = `
Examples:
  grib mean --by month era5/*.grib -o monthly.grib2
  grib max --by day era5/ then mean --by month then mean --over area -o series.csv

The word then joins commands into one job, which reads its input once.`;

/** The parser that commands belong to. Its errors start with `where`. */
function createProgram(version: string, where = ""): Command {
  return new Command("grib")
    .description("Read, average and convert weather and climate data.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => standardOutput().write(text),
      writeErr: writeError,
      outputError: (text, write) =>
        write(`grib: ${text.replace(/^error: /, (start) => start + where)}`),
    })
    .addHelpText("after", EXAMPLES);
}

/** Runs a command line that starts with a command. */
function runCommands(links: readonly Link[], version: string): Promise<number> {
  return runChain(links, ({ spec, words }, place) => {
    const program = createProgram(
      version,
      links.length > 1 ? `step ${place + 1} (${spec.name}): ` : "",
    );
    const command = parserOf(spec).copyInheritedSettings(program);
    // A later step has the results of the one before, and needs no input of its own.
    const input = command.registeredArguments.at(-1);
    if (input && place > 0) input.required = false;
    program.addCommand(command).parse([spec.name, ...words], { from: "user" });
    return command;
  });
}

/** Answers any other line with the help, the version, or the nearest command. */
async function explain(words: readonly string[], version: string): Promise<number> {
  const program = createProgram(version);
  for (const spec of await allCommands())
    program.addCommand(parserOf(spec).copyInheritedSettings(program));
  program.parse(words, { from: "user" });
  writeError("grib: error: the command must be the first word\n");
  return 2;
}

function isClosedPipe(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && error.code === "EPIPE") || isClosedPipe(error.cause);
}

/** Prints a failure in one line, and gives the exit code for it. */
function report(error: unknown, debug: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (isClosedPipe(error)) return 0;
  const isUsage = isGribError(error, "invalid-argument");
  const message = error instanceof Error ? error.message : String(error);
  const hint = isGribError(error) ? "" : " (this is a fault in grib; --debug shows where)";
  writeError(`grib: error: ${plain(withFlags(message))}${hint}\n`);
  if (debug && error instanceof Error) writeError(`${error.stack}\n`);
  return isUsage ? 2 : 1;
}

/** Runs a command line and returns the exit code: 0 done, 1 failed, 2 wrong usage. */
export async function main(words: readonly string[], version: string): Promise<number> {
  const debug = words.includes("--debug");
  whenOutputFails((error) => process.exit(report(error, debug)));
  try {
    const first = await findCommand(words.at(0) ?? "");
    if (!first) return await explain(words, version);
    return await runCommands(await splitChain(first, words.slice(1)), version);
  } catch (error) {
    return report(error, debug);
  } finally {
    await flushStreams();
  }
}
