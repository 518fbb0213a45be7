import { quote } from "./outline";
import type { CommandOutline, OptionOutline } from "./outline";

function specifications({ names, description, value }: OptionOutline): string[] {
  const about = `[${description.replace(/[\\[\]:]/g, "\\$&")}]`;
  if (value === "none") return names.map((name) => name + about);
  const action = value === "path" ? "_files" : value === "text" ? " " : `(${value.join(" ")})`;
  // The star lets an option be given again, as some may be.
  return names.map(
    (name) => `*${name}${name.startsWith("--") ? "=" : "+"}${about}:value:${action}`,
  );
}

function branch({ name, options, choices, givesCubes }: CommandOutline): string {
  const paths = givesCubes
    ? "*:file:{_files; [[ $PREFIX == th* ]] && compadd then}"
    : "*:file:_files";
  const rest = choices ? `1:argument:(${choices.join(" ")})` : paths;
  const words = [...options.flatMap(specifications), rest].map(quote);
  return `    ${name}) _arguments -S \\\n      ${words.join(" \\\n      ")} ;;`;
}

/** The script that completes these commands in zsh, whether it is sourced or found in `fpath`. */
export function zshScript(commands: readonly CommandOutline[]): string {
  return `#compdef grib
_grib() {
  local -a subcommands=(
    ${commands.map(({ name, summary }) => quote(`${name}:${summary}`)).join("\n    ")}
  )
  if (( CURRENT == 2 )) || [[ $words[2] == help ]]; then
    if [[ $PREFIX == -* ]]; then compadd -- --help --version; else _describe command subcommands; fi
    return
  fi
  # Only the words after the last then are completed.
  local -i start=\${words[1,CURRENT-1][(I)then]}
  if (( start == CURRENT - 1 )); then
    compadd -- ${commands.flatMap(({ name, takesCubes }) => (takesCubes ? [name] : [])).join(" ")}
    return
  fi
  (( start )) || start=1
  shift $start words
  (( CURRENT -= start ))
  case $words[1] in
${commands.map(branch).join("\n")}
  esac
}
if [[ $funcstack[1] == _grib ]]; then _grib "$@"; else compdef _grib grib; fi
`;
}
