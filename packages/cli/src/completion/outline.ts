import type { Option } from "commander";
import { parserOf } from "../command";
import type { CommandSpec } from "../command";

/** An option, as a shell needs to know it. */
export interface OptionOutline {
  /** Its spellings, such as `-o` and `--output`. */
  readonly names: readonly string[];
  readonly description: string;
  /** What follows it: nothing, a path, text that cannot be guessed, or one of some words. */
  readonly value: "none" | "path" | "text" | readonly string[];
}

/** A command, as a shell needs to know it. */
export interface CommandOutline {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionOutline[];
  /** The words that its argument may be. Without them, its arguments are paths. */
  readonly choices?: readonly string[];
  /** Whether `then` may follow it, and whether it may follow `then`. */
  readonly givesCubes: boolean;
  readonly takesCubes: boolean;
}

function valueOf(option: Option): OptionOutline["value"] {
  if (!option.required && !option.optional) return "none";
  const isPath = /<(file|folder|grid)>/.test(option.flags) || /\bfiles?\b/.test(option.description);
  return option.argChoices ?? (isPath ? "path" : "text");
}

/** What can be completed in a command, from its definition. */
export function outline(spec: CommandSpec): CommandOutline {
  const command = parserOf(spec);
  const options = command.createHelp().visibleOptions(command);
  return {
    name: command.name(),
    summary: command.description(),
    options: options.map((option) => ({
      names: [option.short ?? [], option.long ?? []].flat(),
      description: option.description,
      value: valueOf(option),
    })),
    choices: spec.choices,
    givesCubes: spec.toStep !== undefined,
    takesCubes: spec.takesCubes === true,
  };
}

/** Text as one word of bash or zsh. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
