import { platform } from "#platform";
import { createRegridder } from "@grib/analysis/regridding";
import type { RegridOptions, RegridTarget } from "@grib/analysis/regridding";
import { gridNameKind } from "@grib/analysis/internal";
import { GribError, isGribError, locate, option } from "@grib/errors";
import { load, saveBytes } from "@grib/io";
import type { InputOptions } from "../input/options";
import { fraction } from "../options/parsers";
import { selectPlaces } from "../selection/places";
import type { StepDefinition } from "./step";

/** The options of `regrid`. */
export interface RegridStepOptions extends Pick<
  RegridOptions,
  "method" | "minValid" | "extrapolate" | "asScalars" | "winds"
> {
  /** A grid's name such as `1x1` or `N320`, a file whose grid to take, or a cube or grid. */
  readonly to: RegridTarget;
  /** The path of a file of weights, which is made if it is not there. */
  readonly weights?: string;
}

/** As much as one buffer holds. */
const WEIGHTS_MEGABYTES = 4000;

const isPath = (to: RegridTarget): to is string => typeof to === "string" && !gridNameKind(to);

/** The grid that `to` names, or the first cube with a grid in the file that it names. */
async function targetOf({
  to,
  allowRemote,
}: RegridStepOptions & InputOptions): Promise<RegridTarget> {
  if (!isPath(to)) return to;
  const cubes = await load(to, { allowRemote, duplicates: "first" });
  const placed = cubes.find(({ coordinates }) =>
    coordinates.some(({ axis, grid }) => axis === "X" || grid),
  );
  if (!placed)
    throw new GribError("not-found", "it has no horizontal grid to regrid to", { file: to });
  return placed;
}

/** The step that moves fields to another grid. */
export const regrid: StepDefinition<RegridStepOptions> = {
  summary: "Move fields to another grid, or spherical harmonics to a grid",
  options: {
    to: {
      value: "grid",
      description: `degrees such as 1x1 (which ${option("box")} shapes), N320, O96, F80, H64, or a file whose grid to take`,
      isRequired: true,
    },
    method: {
      value: "name",
      description: "how values are found (default: linear)",
      choices: ["linear", "nearest", "conservative", "conservative-2nd", "point-in-cell"],
    },
    weights: {
      value: "file",
      description: "use the weights in this file, or make it if it is not there",
    },
    minValid: {
      value: "fraction",
      description: "the part of a cell that must have valid values (default: 0.5)",
      parse: fraction,
    },
    extrapolate: { description: "give points outside the source its nearest value" },
    winds: { description: "turn spectral vorticity and divergence into u and v" },
    asScalars: {
      description: "treat categories, directions and vector components as plain numbers",
    },
  },
  examples: [
    "regrid era5.grib --to 1x1 --method conservative -o coarse.grib2",
    "regrid era5.grib --to 0.25x0.25 --box -10,35,30,60 -o europe.nc",
    "regrid --var vo,d --winds spectral.grib --to N320 -o winds.grib2",
  ],
  // Places are chosen on the target, whose edges need the source's points beyond them.
  selectsItself: ["box", "region"],
  check({ to }) {
    if (!isPath(to) || platform.exists(to) || to.includes("://")) return;
    const reason = `${option("to", to)} is neither a file nor a grid such as 1x1, 0.25x0.25, N320, O96 or F80`;
    throw new GribError("invalid-argument", reason);
  },
  async run(cubes, given, { onWarning, settings }) {
    const { to, method, minValid, extrapolate, asScalars, winds, weights: file, region } = given;
    const weights =
      file && platform.exists(file) ? await platform.readFile(file, WEIGHTS_MEGABYTES) : undefined;
    const box = typeof to === "string" && gridNameKind(to) === "steps" ? given.box : undefined;
    const [west, south, east, north] = box ?? [];
    const options = {
      ...{ method, minValid, extrapolate, asScalars, winds, weights, onWarning },
      box: box && { west, south, east, north },
      onEstimate: (bytes: number) => platform.reserve(settings, bytes),
    };
    const blame = (error: unknown): never => {
      const isOfWeights =
        isGribError(error) && error.options.some(({ name }) => name === "weights");
      throw isOfWeights ? locate(error, { file }) : error;
    };
    const regridder = await createRegridder(await targetOf(given), options).catch(blame);
    const results = await regridder.regrid(cubes).catch(blame);
    if (file && !weights) {
      await saveBytes([regridder.toBytes()], file);
      onWarning({
        code: "wrote-file",
        severity: "note",
        message: `Wrote ${file}: regridding weights`,
      });
    }
    return selectPlaces(results, { box: box ? undefined : given.box, region }, { onWarning });
  },
};
