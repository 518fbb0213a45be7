// Steps that make one series of another.
import { accumulate, deltas as differences } from "@grib/analysis/arithmetic";
import {
  clipNegatives,
  detrend as withoutTrend,
  toAmount,
  toRate,
} from "@grib/analysis/statistics";
import type { DetrendOptions, StampOptions } from "@grib/analysis/statistics";
import { GribError, isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { OptionSpec } from "../options/spec";
import { eachField, eachSeries } from "../variables/each";
import { withUnits } from "../variables/units";
import { SERIES_OPTIONS } from "./statistic-options";
import type { StepDefinition } from "./step";

type Stamps = Pick<StampOptions, "stamps">;

/** The options of `deltas`. */
export interface DeltasOptions extends Stamps {
  readonly along?: string;
}

const { stamps, minValid, treatAs } = SERIES_OPTIONS;
const along: OptionSpec = {
  value: "axis",
  description: "a dimension or coordinate (default: time, within each forecast)",
};

const eachAlong = ({ along = "time" }: DeltasOptions) =>
  along === "time" ? eachSeries : eachField;

/** The step that removes a linear trend. */
export const detrend: StepDefinition<Omit<DetrendOptions, "accumulation" | "onWarning">> = {
  summary: "Subtract each point's linear trend in time",
  options: {
    keepMean: { description: "take away the slope alone, and keep the parameter" },
    minValid,
    stamps,
    treatAs,
  },
  examples: ["detrend sst.nc -o detrended.nc", "anomaly sst.nc then detrend then std -o std.nc"],
  run: (cubes, options, context) =>
    eachSeries(cubes, context, (cube, onWarning) => withoutTrend(cube, { ...options, onWarning })),
};

/** The step that takes running totals. */
export const cumsum: StepDefinition<DeltasOptions & { readonly skipMissing?: boolean }> = {
  summary: "Take running totals",
  options: {
    along,
    skipMissing: {
      description: "go on past a missing value (default: all later ones are missing)",
    },
    stamps,
  },
  examples: [
    "cumsum era5/ --var tp --time 2020 --units mm -o so-far.nc",
    "calc 'gdd = max(2t - 10 degC, 0)' daily.nc then cumsum -o degree-days.nc",
  ],
  run: (cubes, options, context) =>
    eachAlong(options)(cubes, context, (cube, onWarning) =>
      accumulate(cube, { ...options, onWarning }),
    ),
};

/** The step that takes differences. */
export const deltas: StepDefinition<DeltasOptions> = {
  summary: "Take each value less the one before",
  options: { along, stamps },
  examples: [
    "deltas era5.grib --var msl -o tendency.nc",
    "deltas levels.grib --var z --along air_pressure -o thickness.nc",
  ],
  run: (cubes, options, context) =>
    eachAlong(options)(cubes, context, (cube, onWarning) =>
      differences(cube, { ...options, onWarning }),
    ),
};

/** Converts a variable. One of another kind, as temperature is beside rain, is left out. */
function converted(convert: () => Cube): Cube {
  try {
    return convert();
  } catch (error) {
    if (!isGribError(error, "mismatch")) throw error;
    throw new GribError("unsupported", error.reason, { cause: error });
  }
}

/** The step that makes rates of amounts. */
export const rate: StepDefinition<Stamps> = {
  summary: "Turn amounts, running totals too, into mean rates",
  options: { stamps },
  examples: [
    "rate era5.grib --var ssrd --units 'W m-2' -o flux.nc",
    "rate forecast.grib --var tp --units mm/h -o intensity.nc",
  ],
  selectsItself: ["units"],
  async run(cubes, options, context) {
    const rates = eachField(cubes, context, (cube, onWarning) =>
      converted(() => toRate(cube, { ...options, onWarning })),
    );
    return withUnits(rates, options, context);
  },
};

/** Clips what can be: heat fluxes are truly negative, and netCDF may not say how it was packed. */
function clipped(cube: Cube, { onWarning }: WarningOptions): Cube {
  try {
    return clipNegatives(cube);
  } catch (error) {
    if (!isGribError(error)) throw error;
    const why = error.code === "mismatch" ? "it may truly be negative" : "its packing is not known";
    const message = `${cube.varName ?? cube.name}: not clipped, since ${why}`;
    onWarning?.({ code: "not-clipped", message });
    return cube;
  }
}

/** The step that makes amounts of rates and of running totals. */
export const amount: StepDefinition<Stamps & { readonly clip?: boolean }> = {
  summary: "Turn mean rates and running totals into each step's amount",
  options: {
    clip: { description: "make 0 of amounts that packing alone took below it" },
    stamps,
  },
  examples: [
    "amount forecast.grib --var tp --clip --units mm -o steps.grib2",
    "amount pr_day.nc --units mm -o daily-rain.nc",
  ],
  run: (cubes, options, context) =>
    eachField(cubes, context, (cube, onWarning) => {
      const amounts = converted(() => toAmount(cube, { ...options, onWarning }));
      return options.clip ? clipped(amounts, { onWarning }) : amounts;
    }),
};
