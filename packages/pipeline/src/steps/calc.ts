import { calc as evaluate, checkExpression } from "@grib/analysis/arithmetic";
import { GribError, isGribError } from "@grib/errors";
import type { Inputs } from "@grib/io";
import type { Cube } from "@grib/model";
import { findParameter } from "@grib/tables";
import { areConvertible } from "@grib/units";
import type { StepContext, StepDefinition } from "./step";

/** The options of `calc`. */
export interface CalcStepOptions {
  /** One or more of `name = expression`, with `;` between. */
  readonly expression: string;
  /** More inputs, each under the name by which the expression calls its variable. */
  readonly labels?: Readonly<Record<string, Inputs>>;
}

/** A result that is assigned to a CF name that GRIB has a code for, in fitting units, takes it. */
async function withStandardName(cube: Cube): Promise<Cube> {
  const { varName: standardName, units } = cube;
  if (cube.standardName || !standardName || !/^[a-z]+_|^geopotential$/.test(standardName))
    return cube;
  const parameter = await findParameter({ standardName });
  return parameter && areConvertible(units, parameter.units) ? cube.with({ standardName }) : cube;
}

/** Reads a labelled input. Forecast steps are not asked of analyses, which have none. */
async function loadLabelled(
  inputs: Inputs,
  steps: readonly number[] | undefined,
  load: StepContext["load"],
): Promise<Cube[]> {
  try {
    return await load(inputs);
  } catch (error) {
    if (steps === undefined || !isGribError(error, "not-found")) throw error;
    const cubes = await load(inputs, { step: undefined });
    const leads = cubes.flatMap((cube) => [
      ...(cube.findCoordinate("forecast_period")?.values ?? []),
    ]);
    if (leads.some((lead) => lead !== 0)) throw error;
    return cubes;
  }
}

/** The step that evaluates expressions. */
export const calc: StepDefinition<CalcStepOptions> = {
  summary: "Compute new variables from expressions, with units",
  options: {
    expression: {
      value: "expression",
      description: "one or more of name = expression, with ; between",
      isArgument: true,
      isRequired: true,
    },
    labels: {
      value: "input",
      description: "files, globs, folders or URLs; a=FILE calls its variable a",
      isArgument: true,
    },
  },
  examples: [
    "calc 'speed = hypot(u10, v10)' era5.grib -o speed.grib2",
    "calc 'r = relative_humidity(2t, 2d); hot = 2t > 30 degC' era5.grib -o out.nc",
    "calc 'change = a - b' a=2050.nc b=1990.nc -o change.nc",
  ],
  mayStartEmpty: true,
  check({ expression }) {
    try {
      checkExpression(expression);
    } catch (error) {
      throw isGribError(error) ? new GribError("invalid-argument", error.message) : error;
    }
  },
  async run(cubes, options, { load, onWarning }) {
    const loaded: [string, Cube[]][] = [];
    for (const [label, inputs] of Object.entries(options.labels ?? {}))
      loaded.push([label, await loadLabelled(inputs, options.step, load)]);
    const results = evaluate(options.expression, cubes, {
      labels: Object.fromEntries(loaded),
      onWarning,
    });
    return Promise.all(results.map(withStandardName));
  },
};
