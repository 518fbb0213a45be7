import { parserOf } from "../../packages/cli/src/command";
import { allCommands } from "../../packages/cli/src/commands/list";
import { table } from "./markdown";

type Command = ReturnType<typeof parserOf>;
type Option = Command["options"][number];

const INTRODUCTION = `# The \`grib\` command

Inputs are paths, globs, folders, URLs or \`-\`, in [any format that we load](loading.md). The ending of
\`-o\` chooses the output's format; without \`-o\`, a result of up to 10,000 values prints as a table.

The word \`then\` [joins commands](pipeline.md) into one job. Results go to standard output. Progress, warnings and a summary of what was written go to standard
error. The exit code is 0 when done, 1 when the data or the job failed (or \`diff\` or \`check\` found
something), and 2 for wrong usage. \`NO_COLOR\` is honoured.`;

function optionTable(options: readonly Option[]): string {
  const row = ({ flags, description, argChoices }: Option) => [
    `\`${flags}\``,
    description + (argChoices ? `: ${argChoices.join(", ")}` : ""),
  ];
  return table(["Option", "Meaning"], options.map(row));
}

/** The examples that a command's help ends with. */
function examplesOf(command: Command): string {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return ["```sh fragment", ...(help.match(/(?<=^ {2})grib .*/gm) ?? []), "```"].join("\n");
}

const groupOf = (option: Option) => option.helpGroupHeading?.replace(":", "");

function section(command: Command): string {
  const own = command.options.filter((option) => !groupOf(option));
  const groups = [...new Set(command.options.flatMap((option) => groupOf(option) ?? []))];
  const shared = groups
    .map((group) => `[${group.toLowerCase()}](#${group.toLowerCase()})`)
    .join(", ");
  return [
    `### ${command.name()}`,
    `\`grib ${command.name()} ${command.usage()}\`: ${command.description()}. Shared options: ${shared}.`,
    ...(own.length > 0 ? [optionTable(own)] : []),
    examplesOf(command),
  ].join("\n\n");
}

/** The command reference, from the commands' own definitions. */
export async function commandsPage(): Promise<string> {
  const commands = (await allCommands()).map(parserOf);
  // One flag may mean different things to different commands.
  const distinct = new Map(
    commands
      .flatMap((command) => command.options.filter(groupOf))
      .map((option) => [[groupOf(option), option.flags, option.description].join(), option]),
  );
  const options = [...distinct.values()];
  const groups = [...new Set(options.map(groupOf))];
  return [
    INTRODUCTION,
    "## Shared options",
    "A command's `--help` shows which of a group's options it takes.",
    ...groups.flatMap((group) => [
      `### ${group}`,
      optionTable(options.filter((option) => groupOf(option) === group)),
    ]),
    "## Commands",
    ...commands.map(section),
  ].join("\n\n");
}
