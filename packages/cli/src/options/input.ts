import { pipeline } from "@grib/pipeline";
import type { InputOptions } from "@grib/pipeline";
import { INPUT_OPTIONS, pick } from "@grib/pipeline/internal";
import type { Cube } from "@grib/model";
import type { Call } from "../command";
import { settingsOf } from "./run";
import type { RunFlags } from "./run";

/** The argument of every command that reads several inputs. */
export const INPUTS = { "<input...>": "files, globs, folders, URLs, or - for standard input" };

/** The selected cubes of the steps before a command, and of its own inputs. */
export function cubesFor(
  inputs: string[],
  flags: InputOptions & RunFlags,
  { terminal, earlier }: Call,
): Promise<Cube[]> {
  const own = { name: "select", options: { ...pick(flags, INPUT_OPTIONS), inputs } };
  return pipeline([], [...earlier, own], settingsOf(flags, terminal));
}
