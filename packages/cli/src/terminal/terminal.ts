import { once } from "node:events";
import type { Progress } from "@grib/array";
import { formatLocation } from "@grib/errors";
import type { Warning } from "@grib/errors";
import { withFlags } from "./flags";
import { createProgressBar } from "./progress";
import { isErrorTerminal, standardOutput, writeError } from "./streams";
import { plain } from "./text";

/** Where a command's words go: results to standard output, all else to standard error. */
export interface Terminal {
  /** Prints a result as it is, and waits while the reader is behind. */
  readonly print: (text: string) => Promise<void>;
  /** Says a line about the work, unless `--quiet` was given. */
  readonly say: (line: string) => void;
  readonly onWarning: (warning: Warning) => void;
  readonly onProgress?: (progress: Progress) => void;
  readonly close: () => void;
}

/** The terminal of this process. */
export async function createTerminal({ quiet = false }: { quiet?: boolean }): Promise<Terminal> {
  const isInteractive = isErrorTerminal() && process.env.TERM !== "dumb";
  const bar = isInteractive && !quiet ? await createProgressBar() : undefined;
  const yellow = (text: string) =>
    isInteractive && !process.env.NO_COLOR ? `\x1b[33m${text}\x1b[39m` : text;
  const said = new Set<string>();
  const write = (line: string) => {
    bar?.clear();
    writeError(`${line}\n`);
  };
  return {
    async print(text) {
      bar?.clear();
      if (!standardOutput().write(text)) await once(standardOutput(), "drain");
    },
    say: (line) => (quiet ? undefined : write(plain(line))),
    onWarning(warning) {
      const line = plain(
        [formatLocation(warning), withFlags(warning.message)].filter(Boolean).join(": "),
      );
      if (said.has(line)) return;
      said.add(line);
      if (warning.severity !== "note") write(`${yellow("warning")}: ${line}`);
      else if (!quiet) write(`note: ${line}`);
    },
    onProgress: bar && ((progress) => bar.update(progress)),
    close: () => bar?.clear(),
  };
}
