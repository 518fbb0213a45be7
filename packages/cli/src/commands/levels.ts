import { toLevels, verticalDimension } from "@grib/analysis/vertical";
import type { LevelOptions } from "@grib/analysis/vertical";
import { GribError } from "@grib/errors";
import { convertUnits } from "@grib/model";
import { cubesNamed } from "@grib/model";
import type { Cube } from "@grib/model";
import { Option } from "commander";
import { defineCommand, UsageError } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { choice, numbers } from "../options/values";
import { checkOutput, deliver } from "../results/deliver";

type Flags = InputFlags &
  OutputFlags &
  Pick<LevelOptions, "pressure" | "height" | "altitude" | "method" | "outside">;

/** The variables that were asked for, or all, that have levels. */
function chosen(cubes: readonly Cube[], names: readonly string[] | undefined): Cube[] {
  const layered = cubes.filter(verticalDimension);
  const absent = names?.find((name) => cubesNamed(layered, name).length === 0);
  if (layered.length === 0)
    throw new GribError("not-found", "no variable of the input has several levels");
  if (absent === undefined)
    return names ? [...new Set(names.flatMap((name) => cubesNamed(layered, name)))] : layered;
  const known = layered.map((cube) => cube.varName ?? cube.name).join(", ");
  throw new GribError(
    "not-found",
    `no variable with several levels is called ${absent}; the input has ${known}`,
  );
}

/** `grib levels`. */
export const levels = defineCommand<Flags>({
  name: "levels",
  summary: "Interpolate to pressure or height levels",
  arguments: INPUTS,
  options: [
    new Option("--pressure <levels>", "in hPa, such as 850,500").argParser(numbers),
    new Option("--height <levels>", "in m above the ground").argParser(numbers),
    new Option("--altitude <levels>", "in m above the sea").argParser(numbers),
    choice("--method <name>", "log is linear in the logarithm of pressure (default: linear)", [
      "linear",
      "log",
      "nearest",
    ]),
    choice("--outside <policy>", "beyond the top and the lowest level (default: missing)", [
      "missing",
      "clamp",
    ]),
    ...cubeOptions(),
    ...outputOptions(),
  ],
  examples: [
    "levels --pressure 850,500 model-levels.grib lnsp.grib -o pressure-levels.grib2",
    "levels --height 100,200 --var u,v model-levels.grib -o hub-height.nc",
  ],
  async run(inputs, flags, terminal) {
    checkOutput(flags);
    const { var: names, units, pressure, height, altitude, method, outside } = flags;
    if ([pressure, height, altitude].filter(Boolean).length !== 1) {
      throw new UsageError("give one of --pressure, --height and --altitude");
    }
    // The fields that place the levels are needed whichever variables are asked for.
    const support = await loadCubes(
      inputs,
      { ...flags, var: undefined, units: undefined },
      terminal,
    );
    const options = {
      pressure,
      height,
      altitude,
      method,
      outside,
      support,
      onWarning: terminal.onWarning,
    };
    const results = chosen(support, names).map((cube) => toLevels(cube, options));
    await deliver(
      units ? results.map((cube) => convertUnits(cube, units)) : results,
      flags,
      terminal,
    );
  },
});
