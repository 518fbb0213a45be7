import { option } from "@grib/errors";
import type { CellMethod } from "@grib/model";
import type { StoredForm } from "@grib/tables";
import { areConvertible, conversion, isValidUnit } from "@grib/units";
import { unitsAfter } from "../meaning/statistic-units";
import { powerOfMethod } from "../meaning/statistics";
import { unrepresentable } from "./unrepresentable";

/** How a cube's values become stored values: `value × scale + offset`. */
export interface ValueForm {
  readonly scale: number;
  readonly offset: number;
  /** For amounts that become rates and differ in length: the seconds that divide each field too. */
  readonly secondsOf?: (field: number) => number;
  /** Of the cube, and of the file. */
  readonly from: string;
  readonly units: string;
}

/** Statistics whose results are differences, to which the zero of a scale does not matter. */
const SPREADS = ["standard_deviation", "variance", "interquartile_range"];
const DIFFERENCES = ["difference", "reverse_difference"];
/** Statistics that commute with adding a constant. */
const LOCATIONS = ["mean", "maximum", "minimum", "median", "mode", "percentile", "point"];
/** Statistics that become another when the sign changes. */
const ORDERED = ["maximum", "minimum", "percentile"];

/** Whether values in some units can be stored in a form. */
export function fitsForm(units: string, form: StoredForm, methods: readonly CellMethod[]): boolean {
  const wanted = unitsAfter(form.from, methods);
  return (
    units === wanted || (isValidUnit(units) && isValidUnit(wanted) && areConvertible(units, wanted))
  );
}

/** The conversion of values that have been through some statistics into a stored form. */
export function valueForm(
  from: string,
  form: StoredForm,
  methods: readonly CellMethod[] = [],
): ValueForm {
  // Where the tables know no units, there is nothing to convert to.
  if (form.from === "unknown") return { scale: form.factor, offset: 0, from, units: from };
  const wanted = unitsAfter(form.from, methods);
  if (!fitsForm(from, form, methods)) {
    throw unrepresentable(
      `its units (${from}) do not convert to those of its GRIB code (${wanted})`,
    );
  }
  const names = methods.map(({ method }) => method);
  const isSpread = names.some((name) => SPREADS.includes(name));
  const isDifference = isSpread || names.some((name) => DIFFERENCES.includes(name));
  const { scale, offset } = conversion(from, wanted, { difference: isDifference });
  const awkward = names.find((name) => !LOCATIONS.includes(name));
  if (offset !== 0 && awkward !== undefined) {
    throw unrepresentable(
      `a ${awkward} in ${from} does not convert to ${wanted}; convert units first`,
    );
  }
  const ordered = names.find((name) => ORDERED.includes(name));
  if (form.factor < 0 && ordered !== undefined) {
    throw unrepresentable(
      `its GRIB code has the opposite sign, which would make a ${ordered} into something else; ` +
        `keep its own code (${option("codes", "origin")}), or change the sign first`,
    );
  }
  const power = names.reduce((product, name) => product * (powerOfMethod(name) ?? 0), 1);
  const isUnsigned = isSpread || names.includes("root_mean_square");
  const factor = (isUnsigned ? Math.abs(form.factor) : form.factor) ** power;
  const units = unitsAfter(form.units, methods);
  return { scale: scale * factor, offset: offset * factor, from, units };
}

const rounded = (value: number) => Number(value.toPrecision(6));

/** `m → kg m-2 (× 1000)`, or nothing where the values stay as they are. */
export function describeForm({ scale, offset, secondsOf, from, units }: ValueForm): string[] {
  const steps = [
    ...(scale === 1 ? [] : [`× ${rounded(scale)}`]),
    ...(secondsOf ? ["÷ each amount's seconds"] : []),
    ...(offset === 0 ? [] : [`${offset < 0 ? "−" : "+"} ${rounded(Math.abs(offset))}`]),
  ];
  return steps.length === 0 ? [] : [`${from} → ${units} (${steps.join(" ")})`];
}
