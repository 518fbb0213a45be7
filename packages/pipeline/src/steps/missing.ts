// Steps that set and fill missing values.
import { calc, checkExpression, fillMissing, maskBy } from "@grib/analysis/arithmetic";
import { Quantity } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { Inputs } from "@grib/io";
import type { Cube } from "@grib/model";
import { parseUnit } from "@grib/units";
import { invalid, validated } from "../options/parsers";
import { loadCompanions } from "../variables/companions";
import { eachField } from "../variables/each";
import type { StepDefinition } from "./step";

/** The options of `mask`. */
export interface MaskStepOptions {
  /** A condition, as `calc` writes them. In it, `value` is each variable in turn. */
  readonly keep?: string;
  readonly hide?: string;
  /** More variables for the condition. Without one, a mask that is 0 where values are to go. */
  readonly with?: Inputs;
}

function onlyOne(cubes: readonly Cube[], advice: string): Cube {
  if (cubes.length === 1) return cubes[0];
  const names = cubes.map(({ varName, name }) => varName ?? name).join(", ");
  throw new GribError("ambiguous", `a mask is one variable, and not ${names}; ${advice}`);
}

/** The step that makes values missing. */
export const mask: StepDefinition<MaskStepOptions> = {
  summary: "Make values missing, by a condition or another field",
  options: {
    keep: {
      value: "condition",
      description: "keep values where it holds, such as 'lsm > 0.5'; value is each variable itself",
      parse: validated(checkExpression),
      conflicts: "hide",
    },
    hide: {
      value: "condition",
      description: "make them missing where it holds",
      parse: validated(checkExpression),
    },
    with: {
      value: "input",
      description:
        "more variables for the condition; alone, a field that is 0 where values are to go",
    },
  },
  examples: [
    "mask era5.grib --with lsm.grib --keep 'lsm > 0.5' then mean --over area -o land.csv",
    "mask gauges.nc --hide 'value == -999' -o clean.nc",
    "mask sst.nc --with ocean.nc -o ocean-only.nc",
  ],
  check(options) {
    if ((options.keep ?? options.hide ?? options.with) !== undefined) return;
    throw invalid(`give ${option("keep")}, ${option("hide")} or ${option("with")}`);
  },
  async run(cubes, options, context) {
    const { keep, hide } = options;
    const condition = keep ?? hide;
    const others =
      options.with === undefined ? [] : (await loadCompanions(options.with, options, context)).all;
    return cubes.map((cube) => {
      const { onWarning } = context;
      const labels = { value: cube, with: others };
      const field =
        condition === undefined
          ? onlyOne(others, `name one with ${option("keep")}`)
          : onlyOne(calc(condition, cubes, { labels, onWarning }), "give one condition");
      const named = condition === undefined ? field : field.with({ varName: "the condition" });
      return maskBy(cube, named, { invert: hide !== undefined, onWarning });
    });
  },
};

/** The options of `fill`. */
export interface FillOptions {
  /** A number in each variable's units, or a quantity such as `0 degC`. */
  readonly value?: number | string;
  readonly with?: Inputs;
}

function quantityOf(given: number | string): number | Quantity {
  const [, digits, units] =
    /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([\p{L}%°].*)?$/iu.exec(String(given).trim()) ??
    [];
  if (digits === undefined) throw invalid("Give a number, with any units: 0, or '0 degC'.");
  if (!units) return Number(digits);
  parseUnit(units);
  return new Quantity(Number(digits), units);
}

/** The step that replaces missing values. */
export const fill: StepDefinition<FillOptions> = {
  summary: "Replace missing values with a number or another field",
  options: {
    value: {
      value: "number",
      description: "such as 0, or '-1.8 degC'",
      parse: validated(quantityOf),
      conflicts: "with",
    },
    with: { value: "input", description: "a field on the same grid" },
  },
  examples: ["fill snow.nc --value 0 -o filled.nc", "fill sst.nc --with skin.nc -o everywhere.nc"],
  check(options) {
    if ((options.value ?? options.with) !== undefined) return;
    throw invalid(`give ${option("value")} or ${option("with")}`);
  },
  async run(cubes, options, context) {
    const { value = NaN } = options;
    const others =
      options.with === undefined ? undefined : await loadCompanions(options.with, options, context);
    return eachField(cubes, context, (cube, onWarning) =>
      fillMissing(cube, others?.for(cube) ?? quantityOf(value), { onWarning }),
    );
  },
};
