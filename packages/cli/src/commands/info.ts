import { cubeToXml, formatCellMethods, summarize, whyApart } from "@grib/model";
import type { Cube } from "@grib/model";
import { describeCover } from "@grib/products";
import { Option } from "commander";
import { withFlags } from "../terminal/flags";
import { formatNumber, plain } from "../terminal/text";
import type { InputOptions } from "@grib/pipeline";
import { blocksOf, statisticsOf } from "@grib/pipeline/inspect";
import { INPUT_OPTIONS } from "@grib/pipeline/internal";
import { flagsOf } from "../options/flags";
import { cubesFor, INPUTS } from "../options/input";
import type { CommandSpec } from "../command";

/** What a cube's values cover, with any advice spelt as flags. */
function productOf(cube: Cube): string | undefined {
  const cover = describeCover(cube);
  return cover && withFlags(cover);
}

interface Flags extends InputOptions {
  readonly json?: boolean;
  readonly stats?: boolean;
  readonly why?: boolean;
  readonly xml?: boolean;
}

function record(cube: Cube): object {
  return {
    name: cube.name,
    varName: cube.varName,
    units: cube.units,
    dimensions: cube.dimensions,
    shape: cube.shape,
    coords: cube.coordinates.map(({ name, units, dimensions, shape, bounds, calendar }) => ({
      name,
      units,
      dimensions,
      shape,
      bounded: bounds !== undefined,
      calendar,
    })),
    cellMethods: cube.cellMethods.map((method) => formatCellMethods([method])),
    product: productOf(cube),
    attributes: { ...cube.globalAttributes, ...cube.attributes, ...cube.codes },
  };
}

/** `grib info`. */
export const info: CommandSpec<Flags> = {
  name: "info",
  summary: "Summarise each cube: its variable, axes and period",
  arguments: INPUTS,
  options: [
    new Option("--stats", "read the values, and give their range and mean"),
    new Option("--why", "explain what kept similar cubes apart"),
    new Option("--json", "print JSON Lines"),
    new Option("--xml", "print CubeML").conflicts(["json", "why"]),
    ...flagsOf(INPUT_OPTIONS),
  ],
  examples: ["info era5.grib", "info --var 2t --stats --json 'era5/*.grib'"],
  takesCubes: true,
  async run(inputs, flags, call) {
    const { terminal } = call;
    // Looking at data never fails for a conflict in it.
    const duplicates = flags.duplicates ?? (inputs.length > 0 ? "separate" : undefined);
    const cubes = await cubesFor(inputs, { ...flags, duplicates }, call);
    if (flags.xml) return terminal.print(await cubeToXml(cubes, { checksum: flags.stats }));
    for (const [index, cube] of cubes.entries()) {
      const hasStatistics = flags.stats && cube.dtype !== "string";
      const statistics = hasStatistics
        ? await statisticsOf(blocksOf(cube.data, { onProgress: terminal.onProgress }))
        : undefined;
      if (flags.json) {
        await terminal.print(`${JSON.stringify({ ...record(cube), ...statistics })}\n`);
        continue;
      }
      const figures = Object.entries({ ...statistics }).map(
        ([key, value]) =>
          `${key} ${key === "points" || key === "missing" ? value : formatNumber(value)}`,
      );
      const product = productOf(cube);
      const lines = [
        summarize(cube),
        ...(product ? [`  Product: ${product}`] : []),
        ...(statistics ? [`  Values: ${figures.join(", ")}`] : []),
      ];
      await terminal.print(plain(`${index > 0 ? "\n" : ""}${lines.join("\n")}\n`));
    }
    const reasons = flags.why ? whyApart(cubes) : [];
    for (const { message, differences } of reasons) {
      await terminal.print(
        plain(flags.json ? `${JSON.stringify({ why: message, differences })}\n` : `\n${message}\n`),
      );
    }
    if (flags.why && reasons.length === 0) terminal.say("No similar cubes were kept apart.");
  },
};
