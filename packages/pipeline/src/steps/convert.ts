import { WHERE } from "../fields/where";
import type { KeyCondition } from "../fields/where";
import { withUnits } from "../variables/units";
import { toEarthWinds, WINDS } from "../variables/winds";
import type { StepDefinition } from "./step";

/** The options of `convert` and `select`. */
export interface ConvertOptions {
  /** Conditions on ecCodes' keys, for the step's own GRIB and PP inputs. */
  readonly where?: readonly KeyCondition[];
  readonly winds?: "earth";
}

/** The step that only selects. What it changes is in the selection and the options of the output. */
export const convert: StepDefinition<ConvertOptions> = {
  summary: "Select, combine, and change units, format or packing",
  options: { where: WHERE, winds: WINDS },
  examples: [
    "convert era5.grib -o era5.nc",
    "convert --var t --level 850,500 --time 2019-03 gfs.grib2 -o part.grib2",
    "convert --packing ccsds era5/ -o 'out/{var}-{year}.grib2'",
  ],
  selectsItself: ["units"],
  async run(cubes, options, context) {
    const converted = await withUnits(cubes, options, context);
    return options.winds ? toEarthWinds(converted, context) : converted;
  },
};

/** The same step, under the name that reads best in a chain. */
export const select: StepDefinition<ConvertOptions> = {
  ...convert,
  summary: "Keep some variables, levels, times or places",
  examples: [
    "select --seasons DJF --hours 12 era5.grib -o winter-noons.grib",
    "mean --by month era5/ then select --last 12 -o latest.nc",
  ],
};
