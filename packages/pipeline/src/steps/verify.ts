import { atValidTimes, subtract } from "@grib/analysis/arithmetic";
import type { ValidTimeOptions } from "@grib/analysis/arithmetic";
import type { Inputs } from "@grib/io";
import { loadCompanions } from "../variables/companions";
import { eachField } from "../variables/each";
import { counterpart } from "../variables/pairing";
import type { StepDefinition } from "./step";

/** The options of `verify`. */
export interface VerifyOptions extends Pick<ValidTimeOptions, "outside"> {
  /** The analyses or observations, on the forecasts' grid. */
  readonly against: Inputs;
}

/** The step that gives the errors of forecasts. */
export const verify: StepDefinition<VerifyOptions> = {
  summary: "Subtract from forecasts the analyses of their valid times",
  options: {
    against: { value: "input", description: "the analyses, on the same grid", isRequired: true },
    outside: {
      value: "policy",
      description: "for a valid time without an analysis (default: missing, with a warning)",
      choices: ["missing", "error"],
    },
  },
  examples: [
    "verify forecasts.grib --against era5/ then rms --over run,area -o rmse.csv",
    "verify forecasts.nc --step 24 --against era5/ then mean -o bias.nc",
  ],
  async run(cubes, options, context) {
    const { against, outside = "missing" } = options;
    const analyses = await loadCompanions(against, { ...options, allTimes: true }, context);
    return eachField(cubes, context, (cube, onWarning) => {
      const truth =
        cubes.length > 1 ? counterpart(cube, analyses.all, "the analysis") : analyses.for(cube);
      return subtract(cube, atValidTimes(truth, cube, { outside, onWarning })).with({
        varName: `${cube.varName ?? cube.name}_error`,
        longName: `forecast error of ${cube.longName ?? cube.name}`,
      });
    });
  },
};
