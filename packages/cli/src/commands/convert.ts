import { GribError, isGribError } from "@grib/errors";
import { keepStreams, outputFormat } from "@grib/io";
import { cubesFromFields } from "@grib/model";
import type { Cube } from "@grib/model";
import { defineCommand } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import { allFieldsWhere, whereOption } from "../options/keys";
import type { WhereFlags } from "../options/keys";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { toEarthWinds, windsOption } from "../options/places";
import { selectCubes } from "../options/selection";
import { copyMessages, inOutputEdition } from "../results/copy";
import { checkOutput, deliver } from "../results/deliver";
import type { Terminal } from "../terminal/terminal";

type Flags = WhereFlags & OutputFlags & { readonly winds?: "earth" };

/** The flags that choose messages or say how to run. Any other changes what is written. */
const KEEP_BYTES = new Set(
  "var level member step time where table salvage output format append memory jobs cluster quiet debug".split(
    " ",
  ),
);

function changesNothing(flags: Flags): boolean {
  return Object.keys(flags).every((name) => KEEP_BYTES.has(name)) && !flags.output?.includes("{");
}

/** The cubes to write; none where the messages could be copied as they are, and have been. */
async function copyOrLoad(
  names: string[],
  flags: Flags,
  terminal: Terminal,
): Promise<Cube[] | undefined> {
  const { output, format, where } = flags;
  const mayCopy =
    output !== undefined &&
    outputFormat(output, { format }).name.startsWith("grib") &&
    changesNothing(flags);
  if (!mayCopy && !where) return loadCubes(names, flags, terminal);
  const inputs = await keepStreams(names);
  const fields = await allFieldsWhere(inputs, flags, terminal).catch((error: unknown) => {
    // An input of variables, such as netCDF, has no messages to copy.
    if (where || !isGribError(error, "mismatch")) throw error;
  });
  if (fields?.length === 0 && where)
    throw new GribError("not-found", "no field matches the selection");
  if (!fields?.length) return loadCubes(inputs, flags, terminal);
  const messages = mayCopy ? inOutputEdition(fields, flags) : undefined;
  if (!messages)
    return selectCubes(
      await cubesFromFields(fields, { ...flags, onWarning: terminal.onWarning }),
      flags,
      terminal,
    );
  await copyMessages(messages, flags, terminal);
  return undefined;
}

/** `grib convert`. */
export const convert = defineCommand<Flags>({
  name: "convert",
  summary: "Select, combine, and change units, format or packing",
  arguments: INPUTS,
  options: [whereOption(), windsOption(), ...cubeOptions(), ...outputOptions()],
  examples: [
    "convert era5.grib -o era5.nc",
    "convert --var t --level 850,500 --time 2019-03 gfs.grib2 -o part.grib2",
    "convert --packing ccsds era5/ -o 'out/{var}-{year}.grib2'",
  ],
  async run(inputs, flags, terminal) {
    checkOutput(flags);
    const cubes = await copyOrLoad(inputs, flags, terminal);
    if (!cubes) return;
    await deliver(flags.winds ? await toEarthWinds(cubes, terminal) : cubes, flags, terminal);
  },
});
