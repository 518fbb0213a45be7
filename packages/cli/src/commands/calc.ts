import { existsSync } from "node:fs";
import { calc as evaluate, checkExpression } from "@grib/analysis/arithmetic";
import { isGribError } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { findParameter } from "@grib/tables";
import { areConvertible } from "@grib/units";
import { defineCommand, UsageError } from "../command";
import { cubeOptions, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { checkOutput, deliver } from "../results/deliver";

/** The inputs by their labels, as in `a=one.nc`. Those without one are under the empty label. */
function byLabel(inputs: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const input of inputs) {
    const found = existsSync(input) ? null : /^([A-Za-z]\w*)=(.+)$/.exec(input);
    const [, label, path] = found ?? ["", "", input];
    groups.set(label, [...(groups.get(label) ?? []), path]);
  }
  return groups;
}

/** A result that is assigned to a CF name that GRIB has a code for, in fitting units, takes it. */
async function withStandardName(cube: Cube): Promise<Cube> {
  const { varName: standardName, units } = cube;
  if (cube.standardName || !standardName || !/^[a-z]+_|^geopotential$/.test(standardName))
    return cube;
  const parameter = await findParameter({ standardName });
  return parameter && areConvertible(units, parameter.units) ? cube.with({ standardName }) : cube;
}

/** `grib calc`. */
export const calc = defineCommand<InputFlags & OutputFlags>({
  name: "calc",
  summary: "Compute new variables from expressions, with units",
  arguments: {
    "<expression>": "one or more of name = expression, with ; between",
    "<input...>": "files, globs, folders or URLs; a=FILE calls its variable a",
  },
  options: [...cubeOptions(), ...outputOptions()],
  examples: [
    "calc 'speed = hypot(u10, v10)' era5.grib -o speed.grib2",
    "calc 'r = relative_humidity(2t, 2d); hot = 2t > 30 degC' era5.grib -o out.nc",
    "calc 'change = a - b' a=2050.nc b=1990.nc -o change.nc",
  ],
  async run([expression, ...inputs], flags, terminal) {
    checkOutput(flags);
    try {
      checkExpression(expression);
    } catch (error) {
      throw isGribError(error) ? new UsageError(error.message) : error;
    }
    const { units, ...reading } = flags;
    const loaded = new Map<string, Cube[]>();
    for (const [label, paths] of byLabel(inputs))
      loaded.set(label, await loadCubes(paths, reading, terminal));
    const { "": plain = [], ...labels } = Object.fromEntries(loaded);
    const results = evaluate(expression, plain, { labels, onWarning: terminal.onWarning });
    const named = await Promise.all(results.map(withStandardName));
    await deliver(units ? named.map((cube) => convertUnits(cube, units)) : named, flags, terminal);
  },
});
