import type { CommandSpec } from "../command";
import { findStepCommand, stepCommands } from "./step";

type Commands = Readonly<Record<string, () => Promise<CommandSpec>>>;

/** The commands that look at files. Only the one that is called is loaded. */
const LOOKING: Commands = {
  ls: async () => (await import("./ls")).ls,
  info: async () => (await import("./info")).info,
  dump: async () => (await import("./dump")).dump,
  values: async () => (await import("./values")).values,
  check: async () => (await import("./check")).check,
  diff: async () => (await import("./diff")).diff,
  set: async () => (await import("./set")).set,
};

/** Those that the help lists after the steps. */
const OTHERS: Commands = {
  plot: async () => (await import("./plot")).plot,
  worker: async () => (await import("./worker")).worker,
  view: async () => (await import("./view")).view,
  completion: async () => (await import("./completion")).completionCommand(allCommands),
};

/** The command that a word names, if it names one. */
export function findCommand(word: string): Promise<CommandSpec | undefined> {
  const own = { ...LOOKING, ...OTHERS };
  return Object.hasOwn(own, word) ? own[word]() : findStepCommand(word);
}

/** Every command, in the order of the help. */
export async function allCommands(): Promise<CommandSpec[]> {
  const load = async (commands: Commands, heading: string) =>
    (await Promise.all(Object.values(commands).map((each) => each()))).map((spec) => ({
      ...spec,
      heading,
    }));
  const steps = await stepCommands();
  return [...(await load(LOOKING, "Files:")), ...steps, ...(await load(OTHERS, "Commands:"))];
}
