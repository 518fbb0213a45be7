import { defineCommand } from "../command";
import { bashScript } from "../completion/bash";
import { outline } from "../completion/outline";
import { zshScript } from "../completion/zsh";
import { COMMANDS } from "./list";

/** `grib completion`. */
export const completion = defineCommand({
  name: "completion",
  summary: "Print the script that lets bash or zsh complete commands and options",
  arguments: { "<shell>": "the shell" },
  options: [],
  examples: [
    "completion bash > ~/.local/share/bash-completion/completions/grib",
    "completion zsh > ~/.zfunc/_grib",
  ],
  async run([shell], _, terminal) {
    const commands = await Promise.all(Object.values(COMMANDS).map((load) => load()));
    await terminal.print((shell === "bash" ? bashScript : zshScript)(commands.map(outline)));
  },
});
completion.registeredArguments[0].choices(["bash", "zsh"]);
