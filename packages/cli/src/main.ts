import { isGribError } from "@grib/errors";
import { Command, CommanderError } from "commander";
import { UsageError } from "./command";
import { COMMANDS } from "./commands/list";
import { flushStreams, standardOutput, whenOutputFails, writeError } from "./terminal/streams";
import { withFlags } from "./terminal/flags";
import { plain } from "./terminal/text";

async function createProgram(called: string, version: string): Promise<Command> {
  const program = new Command("grib")
    .description("Read, average and convert weather and climate data.")
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => standardOutput().write(text),
      writeErr: writeError,
      outputError: (text, write) => write(`grib: ${text}`),
    })
    .addHelpText("after", "\nExample:\n  grib mean --by month era5/*.grib -o monthly.grib2");
  const wanted = Object.hasOwn(COMMANDS, called) ? [COMMANDS[called]] : Object.values(COMMANDS);
  for (const load of wanted) program.addCommand((await load()).copyInheritedSettings(program));
  return program;
}

function isClosedPipe(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && error.code === "EPIPE") || isClosedPipe(error.cause);
}

/** Prints a failure in one line, and gives the exit code for it. */
function report(error: unknown, debug: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (isClosedPipe(error)) return 0;
  const isUsage = error instanceof UsageError || isGribError(error, "invalid-argument");
  const message = error instanceof Error ? error.message : String(error);
  const hint =
    isUsage || isGribError(error) ? "" : " (this is a fault in grib; --debug shows where)";
  writeError(`grib: error: ${plain(withFlags(message))}${hint}\n`);
  if (debug && error instanceof Error) writeError(`${error.stack}\n`);
  return isUsage ? 2 : 1;
}

/** Runs a command line and returns the exit code: 0 done, 1 failed, 2 wrong usage. */
export async function main(words: readonly string[], version: string): Promise<number> {
  const debug = words.includes("--debug");
  whenOutputFails((error) => process.exit(report(error, debug)));
  try {
    await (await createProgram(words[0], version)).parseAsync(words, { from: "user" });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return report(error, debug);
  } finally {
    await flushStreams();
  }
}
