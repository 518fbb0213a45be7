import type { CommandSpec } from "../command";
import { bashScript } from "../completion/bash";
import { outline } from "../completion/outline";
import { zshScript } from "../completion/zsh";

/** `grib completion`, for the commands that a function lists. */
export function completionCommand(allCommands: () => Promise<CommandSpec[]>): CommandSpec {
  return {
    name: "completion",
    summary: "Print the script that lets bash or zsh complete commands and options",
    arguments: { "<shell>": "the shell" },
    choices: ["bash", "zsh"],
    options: [],
    examples: [
      "completion bash > ~/.local/share/bash-completion/completions/grib",
      "completion zsh > ~/.zfunc/_grib",
    ],
    async run([shell], _, { terminal }) {
      const outlines = (await allCommands()).map(outline);
      await terminal.print((shell === "bash" ? bashScript : zshScript)(outlines));
    },
  };
}
