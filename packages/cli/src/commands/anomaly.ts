import { existsSync } from "node:fs";
import { eachVariable, anomaly as departure } from "@grib/analysis";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { Option } from "commander";
import { defineCommand } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { seriesOptions } from "../options/statistics";
import type { SeriesFlags } from "../options/statistics";
import { checkOutput, deliver } from "../results/deliver";
import { inUnits } from "../results/in-units";
import { sayingOnce } from "../terminal/once";

interface Flags extends InputFlags, OutputFlags, SeriesFlags {
  readonly base?: string;
  readonly by?: string;
  readonly standardize?: boolean;
}

/** Whether `--base` is a period, such as `1991/2020` or `/2000`, and not the name of some files. */
function isPeriod(base: string): boolean {
  return (
    /^[\d/][-\d/:.TZ ]*(to[-\d/:.TZ ]*)?$/.test(base) && !(existsSync(base) && base.includes("."))
  );
}

/** The variable of the base that is the same quantity. */
function counterpart(cube: Cube, bases: readonly Cube[]): Cube {
  const keys = [
    (each: Cube) => each.varName,
    (each: Cube) => each.codes.GRIB_baseName ?? each.codes.GRIB_shortName,
    (each: Cube) => each.name,
  ];
  for (const keyOf of keys) {
    const found = bases.filter((base) => keyOf(base) !== undefined && keyOf(base) === keyOf(cube));
    if (found.length === 1) return found[0];
  }
  const names = bases.map(({ varName, name }) => varName ?? name).join(", ");
  throw new GribError(
    "not-found",
    `the base has no single match for ${cube.varName ?? cube.name}; it has ${names}`,
  );
}

/** `grib anomaly`. */
export const anomaly = defineCommand<Flags>({
  name: "anomaly",
  summary: "Subtract a climatology",
  arguments: INPUTS,
  options: [
    ...[
      new Option(
        "--base <period>",
        "such as 1991/2020, or files of a series or a climatology (default: all times)",
      ),
      new Option(
        "--by <cycle>",
        "month-of-year (default), day-of-year, hour-of-day, season-of-year or all",
      ),
      new Option("--standardize", "divide by the base's standard deviation"),
      ...seriesOptions(),
    ].map((option) => option.helpGroup("Statistic:")),
    ...cubeOptions(),
    ...outputOptions(),
  ],
  examples: [
    "anomaly monthly.grib2 --base 1991/2020 -o anomalies.nc",
    "anomaly 2024.grib --by day-of-year --base normals.nc -o anomalies.nc",
  ],
  async run(inputs, flags, terminal) {
    checkOutput(flags);
    const { base } = flags;
    const reading = { ...flags, units: undefined };
    const cubes = await loadCubes(inputs, reading, terminal);
    const bases =
      base === undefined || isPeriod(base)
        ? undefined
        : await loadCubes([base], { ...reading, time: undefined }, terminal);
    const results = sayingOnce(cubes, terminal.onWarning, (onWarning) => {
      const compute = (cube: Cube) => {
        const options = { ...flags, base: bases ? counterpart(cube, bases) : base, onWarning };
        const of = (input: Cube, own: typeof options) => [departure(input, own)];
        return inUnits(cube, { units: flags.units, compute: of }, options);
      };
      const { incomplete } = flags;
      return eachVariable(
        cubes,
        { inTime: true, copies: false, compute },
        { onWarning, incomplete },
      );
    });
    await deliver(results, flags, terminal);
  },
});
