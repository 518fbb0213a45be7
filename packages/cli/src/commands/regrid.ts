import { existsSync } from "node:fs";
import { createRegridder } from "@grib/analysis";
import type { RegridOptions, RegridTarget } from "@grib/analysis";
import { gridNameKind } from "@grib/analysis/internal";
import { GribError, isGribError, locate } from "@grib/errors";
import { load, saveBytes } from "@grib/io";
import { Option } from "commander";
import { defineCommand, UsageError } from "../command";
import { cubeOptions, INPUTS, loadCubes } from "../options/input";
import { readOptionFile } from "../options/option-file";
import type { InputFlags } from "../options/input";
import { outputOptions } from "../options/output";
import type { OutputFlags } from "../options/output";
import { checkRoom } from "../options/run";
import { selectCubes } from "../options/selection";
import { choice, fraction } from "../options/values";
import { checkOutput, deliver } from "../results/deliver";

interface Flags
  extends
    InputFlags,
    OutputFlags,
    Pick<RegridOptions, "method" | "minValid" | "extrapolate" | "asScalars" | "winds"> {
  readonly to: string;
  readonly weights?: string;
}

/** As much as one buffer holds. */
const WEIGHTS_MEGABYTES = 4000;

/** The grid that `--to` names, or the first cube with a grid in the file that it names. */
async function targetOf({ to, allowRemote }: Flags): Promise<RegridTarget> {
  if (gridNameKind(to)) return to;
  if (!existsSync(to) && !to.includes("://")) {
    throw new UsageError(
      `--to ${to} is neither a file nor a grid such as 1x1, 0.25x0.25, N320, O96 or F80`,
    );
  }
  const cubes = await load(to, { allowRemote, duplicates: "first" });
  const placed = cubes.find(({ coordinates }) =>
    coordinates.some(({ axis, grid }) => axis === "X" || grid),
  );
  if (!placed)
    throw new GribError("not-found", "it has no horizontal grid to regrid to", { file: to });
  return placed;
}

/** `grib regrid`. */
export const regrid = defineCommand<Flags>({
  name: "regrid",
  summary: "Move fields to another grid, or spherical harmonics to a grid",
  arguments: INPUTS,
  options: [
    new Option(
      "--to <grid>",
      "degrees such as 1x1 (which --box shapes), N320, O96, F80, H64, or a file whose grid to take",
    ).makeOptionMandatory(),
    choice("--method <name>", "how values are found (default: linear)", [
      "linear",
      "nearest",
      "conservative",
      "conservative-2nd",
      "point-in-cell",
    ]),
    new Option("--weights <file>", "use the weights in this file, or make it if it is not there"),
    new Option(
      "--min-valid <fraction>",
      "the part of a cell that must have valid values (default: 0.5)",
    ).argParser(fraction),
    new Option("--extrapolate", "give points outside the source its nearest value"),
    new Option("--winds", "turn spectral vorticity and divergence into u and v"),
    new Option(
      "--as-scalars",
      "treat categories, directions and vector components as plain numbers",
    ),
    ...cubeOptions(),
    ...outputOptions(),
  ],
  examples: [
    "regrid era5.grib --to 1x1 --method conservative -o coarse.grib2",
    "regrid era5.grib --to 0.25x0.25 --box -10,35,30,60 -o europe.nc",
    "regrid --var vo,d --winds spectral.grib --to N320 -o winds.grib2",
  ],
  async run(inputs, flags, terminal) {
    checkOutput(flags);
    const { to, method, minValid, extrapolate, asScalars, winds, weights: file } = flags;
    const weights =
      file && existsSync(file) ? await readOptionFile(file, WEIGHTS_MEGABYTES) : undefined;
    // Places are chosen on the target, whose edges need the source's points beyond them.
    const box = gridNameKind(to) === "steps" ? flags.box : undefined;
    const [west, south, east, north] = box ?? [];
    const options = {
      method,
      minValid,
      extrapolate,
      asScalars,
      winds,
      weights,
      box: box && { west, south, east, north },
      onWarning: terminal.onWarning,
      onEstimate: (bytes: number) => checkRoom(flags, bytes),
    };
    const blame = (error: unknown): never => {
      const isOfWeights =
        isGribError(error) && error.options.some(({ name }) => name === "weights");
      throw isOfWeights ? locate(error, { file }) : error;
    };
    const regridder = await createRegridder(await targetOf(flags), options).catch(blame);
    const cubes = await loadCubes(
      inputs,
      { ...flags, box: undefined, region: undefined, units: undefined },
      terminal,
    );
    const results = await regridder.regrid(cubes).catch(blame);
    if (file && !weights) {
      await saveBytes([regridder.toBytes()], file);
      terminal.say(`Wrote ${file}: regridding weights`);
    }
    await deliver(
      await selectCubes(
        results,
        { box: box ? undefined : flags.box, region: flags.region, units: flags.units },
        terminal,
      ),
      flags,
      terminal,
    );
  },
});
