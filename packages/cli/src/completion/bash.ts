import { quote } from "./outline";
import type { CommandOutline } from "./outline";

const offer = (words: readonly string[]) => `words=${quote(words.join(" "))}`;

function branch({ name, options, choices, givesCubes }: CommandOutline): string {
  const values = options.flatMap(({ names, value }) => {
    if (value === "none") return [];
    const action = value === "path" ? "return" : offer(value === "text" ? [] : value);
    return `        ${names.join("|")}) ${action} ;;`;
  });
  const flags = offer(options.flatMap(({ names }) => names));
  const paths = givesCubes
    ? "[[ $current == th || $current == the || $current == then ]] || return; words=then"
    : "return";
  return [
    `    ${name})`,
    "      case $previous in",
    ...values,
    `        *) if [[ $current == -* ]]; then ${flags}; else ${choices ? offer(choices) : paths}; fi ;;`,
    "      esac ;;",
  ].join("\n");
}

/** The script that completes these commands in bash. Where it returns early, bash offers paths. */
export function bashScript(commands: readonly CommandOutline[]): string {
  const names = commands.map(({ name }) => name);
  return `_grib() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  local command=\${COMP_WORDS[1]} at
  for (( at = 2; at < COMP_CWORD; at++ )); do
    if [[ \${COMP_WORDS[at-1]} == then ]]; then command=\${COMP_WORDS[at]}; fi
  done
  COMPREPLY=()
  # bash cuts --option=value into three words.
  if [[ $current == = ]]; then current=
  elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  if [[ $COMP_CWORD == 1 ]]; then command=; elif [[ $previous == then ]]; then command=then; fi
  case $command in
    '') ${offer([...names, "help", "--help", "--version"])} ;;
    help) ${offer(names)} ;;
    "then") ${offer(commands.flatMap(({ name, takesCubes }) => (takesCubes ? [name] : [])))} ;;
${commands.map(branch).join("\n")}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _grib grib
`;
}
