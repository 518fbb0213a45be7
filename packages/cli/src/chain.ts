import { existsSync } from "node:fs";
import { GribError } from "@grib/errors";
import type { Step } from "@grib/pipeline";
import { didYouMean, OUTPUT_OPTIONS, pick } from "@grib/pipeline/internal";
import type { Command } from "commander";
import type { CommandSpec } from "./command";
import { allCommands, findCommand } from "./commands/list";
import { RUN_OPTIONS } from "./options/run";
import { flagOf } from "./terminal/flags";
import { createTerminal } from "./terminal/terminal";

/** One command of a line, with the words that follow its name. */
export interface Link {
  readonly spec: CommandSpec;
  readonly words: readonly string[];
}

const usage = (reason: string) => new GribError("invalid-argument", reason);

/** Whether the word after an option is its value. */
function takesValue({ options }: CommandSpec, word: string): boolean {
  return options.some(({ long, short, required }) => required && (word === long || word === short));
}

/** The command that follows `then`. Undefined where `then` is the name of a file. */
async function commandAfter(word: string | undefined): Promise<CommandSpec | undefined> {
  const spec = word === undefined ? undefined : await findCommand(word);
  if (existsSync("then") && (!spec || existsSync(word ?? ""))) return undefined;
  if (spec?.takesCubes) return spec;
  if (spec) throw usage(`${spec.name} reads files, so it cannot follow then`);
  if (word === undefined || word.startsWith("-")) throw usage("then must be followed by a command");
  const names = (await allCommands()).flatMap(({ name, takesCubes }) => (takesCubes ? [name] : []));
  throw usage(`there is no command ${word} to follow then.${didYouMean(word, names)}`);
}

/** Cuts the words after a command at each `then`. */
export async function splitChain(first: CommandSpec, words: readonly string[]): Promise<Link[]> {
  const links = [{ spec: first, words: [] as string[] }];
  for (let at = 0; at < words.length; at++) {
    const link = links[links.length - 1];
    const isValue = takesValue(link.spec, link.words.at(-1) ?? "") || link.words.includes("--");
    const next = words[at] === "then" && !isValue ? await commandAfter(words[at + 1]) : undefined;
    if (!next) {
      link.words.push(words[at]);
      continue;
    }
    if (!link.spec.toStep)
      throw usage(`${link.spec.name} gives no cubes, so then cannot follow it`);
    links.push({ spec: next, words: [] });
    at++;
  }
  return links;
}

/** Runs a line's commands as one job, and gives the exit code. `parse` reads one command's words. */
export async function runChain(
  links: readonly Link[],
  parse: (link: Link, place: number) => Command,
): Promise<number> {
  const earlier: Step[] = [];
  // How the job is run and reported may be said at any step.
  const shared: { quiet?: boolean } = {};
  for (const [place, link] of links.slice(0, -1).entries()) {
    const command = parse(link, place);
    const flags = command.opts<{ quiet?: boolean }>();
    const [misplaced] = Object.keys(pick(flags, OUTPUT_OPTIONS));
    if (misplaced) {
      throw usage(
        `step ${place + 1} (${link.spec.name}): ${flagOf(misplaced)} belongs to the last step`,
      );
    }
    Object.assign(shared, pick(flags, RUN_OPTIONS), flags.quiet && { quiet: true });
    earlier.push(...(link.spec.toStep ? [link.spec.toStep(command.args, flags as never)] : []));
  }
  const last = links[links.length - 1];
  const command = parse(last, links.length - 1);
  const flags = { ...shared, ...command.opts() };
  const terminal = await createTerminal(flags);
  try {
    return (await last.spec.run(command.args, flags as never, { terminal, earlier })) ?? 0;
  } finally {
    terminal.close();
  }
}
