import { existsSync } from "node:fs";
import { findStep, stepNames } from "@grib/pipeline";
import type { OutputOptions, Step, StepDefinition } from "@grib/pipeline";
import { INPUT_OPTIONS, OUTPUT_OPTIONS, pick } from "@grib/pipeline/internal";
import type { CommandSpec } from "../command";
import { flagsOf } from "../options/flags";
import { INPUTS } from "../options/input";
import { RUN_OPTIONS } from "../options/run";
import type { RunFlags } from "../options/run";
import { deliver } from "../results/deliver";
import { flagOf } from "../terminal/flags";

type Flags = OutputOptions & RunFlags & Record<string, unknown>;

/** The steps whose command has another name. Their own name is taken too. */
const RENAMED: Readonly<Record<string, string | undefined>> = { variance: "var" };

/** The inputs with their labels, as in `a=one.nc`, apart from those without one. */
function byLabel(words: readonly string[]): { inputs: string[]; labels: Record<string, string[]> } {
  const groups = new Map<string, string[]>();
  for (const word of words) {
    const [, label, path] = (existsSync(word) ? null : /^([A-Za-z]\w*)=(.+)$/.exec(word)) ?? [
      "",
      "",
      word,
    ];
    groups.set(label, [...(groups.get(label) ?? []), path]);
  }
  const { "": inputs = [], ...labels } = Object.fromEntries(groups);
  return { inputs, labels };
}

/** The command for a step. The options that the step takes as arguments come before its inputs. */
function stepCommand(name: string, definition: StepDefinition): CommandSpec<Flags> {
  const { summary, examples, options } = definition;
  const { labels, ...rest } = options as Partial<typeof options>;
  const leading = Object.entries(rest).flatMap(([key, spec]) =>
    spec?.isArgument ? [[key, spec] as const] : [],
  );
  const own = flagOf(name).slice(2);
  function toStep(words: string[], flags: Flags): Step {
    const inputs = words.slice(leading.length);
    const given = Object.fromEntries(leading.map(([key], i) => [key, words[i]]));
    const flagged = pick(flags, { ...options, ...INPUT_OPTIONS });
    return { name, options: { ...flagged, ...given, ...(labels ? byLabel(inputs) : { inputs }) } };
  }
  return {
    name: RENAMED[name] ?? own,
    aliases: RENAMED[name] ? [own] : [],
    summary,
    heading: "window" in options ? "Statistics:" : "Steps:",
    arguments: {
      ...Object.fromEntries(
        leading.map(([key, spec]) => [`<${spec.value ?? key}>`, spec.description]),
      ),
      ...(labels ? { "<input...>": labels.description } : INPUTS),
    },
    options: flagsOf({ ...options, ...INPUT_OPTIONS, ...OUTPUT_OPTIONS, ...RUN_OPTIONS }),
    examples,
    takesCubes: true,
    toStep,
    run: (words, flags, { terminal, earlier }) =>
      deliver([...earlier, toStep(words, flags)], flags, terminal),
  };
}

/** The command of the step that a word names, if it names one. */
export async function findStepCommand(word: string): Promise<CommandSpec | undefined> {
  const renamed = Object.keys(RENAMED).find((name) => RENAMED[name] === word);
  const name = renamed ?? word.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  const definition = /^[a-z][a-z\d-]*$/.test(word) ? await findStep(name) : undefined;
  return definition && stepCommand(name, definition);
}

/** The commands of all steps. */
export async function stepCommands(): Promise<CommandSpec[]> {
  const found = (await stepNames()).map((name) => findStepCommand(flagOf(name).slice(2)));
  return (await Promise.all(found)).filter((command) => command !== undefined);
}
