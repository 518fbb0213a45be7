import type { CubeView } from "../../writing/cube-view";
import { unrepresentable } from "../../writing/unrepresentable";
import { definedCodes, named, standard } from "../partial-metadata";
import { numberKey } from "../header-keys";
import type { HeaderKeys } from "../header-keys";
import type { TemplateFragment } from "./fragment";

const MISSING = 255;
const NEGATIVE = 2;
const MEMBER_TYPE = "ensemble_member_type";

/** Code table 4.6. */
const MEMBER_TYPES: Readonly<Record<number, string | undefined>> = {
  0: "high-resolution control",
  1: "control",
  2: "negatively perturbed",
  3: "perturbed",
  4: "multi-model",
  [MISSING]: "unspecified",
};

function codeOfMemberType(label: string): number {
  const known = Object.entries(MEMBER_TYPES).find(([, text]) => text === label);
  return Number(known?.[0] ?? /^type (\d+)$/.exec(label)?.[1] ?? MISSING);
}

function sizeNote(keys: HeaderKeys) {
  return definedCodes({ GRIB_totalNumber: numberKey(keys, "numberOfForecastsInEnsemble") });
}

const sizeOf = (view: CubeView) => view.numberCode("totalNumber") ?? null;

/** One member of an ensemble. Pairs share a number, so the negative one gets a minus sign. */
export const ensemble: TemplateFragment = {
  trigger: "perturbationNumber",
  keys: ["typeOfEnsembleForecast", "perturbationNumber", "numberOfForecastsInEnsemble"],
  read(keys) {
    const type = numberKey(keys, "typeOfEnsembleForecast") ?? MISSING;
    const number = numberKey(keys, "perturbationNumber") ?? MISSING;
    const coordinates = [standard("realization", "1"), named(MEMBER_TYPE)];
    const values = [type === NEGATIVE ? 0 - number : number, MEMBER_TYPES[type] ?? `type ${type}`];
    return { axes: [{ role: "member", coordinates, values }], notes: sizeNote(keys) };
  },
  write(view) {
    const isCollapsed = view.cube.cellMethods.some((m) => m.coordinates.includes("realization"));
    const members = view.take("realization");
    const types = view.take(MEMBER_TYPE);
    if (!members || (isCollapsed && members.size === 1)) return undefined;
    // The Climate Data Store gives every netCDF variable a member 0, in an ensemble of none.
    const isLone = members.size === 1 && members.number(0) === 0 && !types;
    if (isLone && sizeOf(view) === 0) return undefined;
    return (field) => {
      const number = members.number(field);
      if (!Number.isInteger(number)) {
        throw unrepresentable(`member "${members.text(field)}" is not a whole number`);
      }
      const labelled = types ? codeOfMemberType(types.text(field)) : MISSING;
      return {
        typeOfEnsembleForecast: number < 0 ? NEGATIVE : labelled,
        perturbationNumber: Math.abs(number),
        numberOfForecastsInEnsemble: sizeOf(view),
      };
    };
  },
};

/** Code table 4.7. Of the codes with one method, a foreign cube gets the first. */
const DERIVED: readonly (readonly [code: number, method: string, comment?: string])[] = [
  [0, "mean"],
  [4, "standard_deviation"],
  [8, "minimum"],
  [9, "maximum"],
  [10, "variance"],
  [1, "mean", "weighted"],
  [6, "mean", "of a cluster"],
  [2, "standard_deviation", "about the cluster mean"],
  [3, "normalized_standard_deviation"],
  [5, "large_anomaly_index"],
  [7, "interquartile_range"],
];

function derivedCode(method: string, comment?: string): number | undefined {
  const candidates = DERIVED.filter((row) => row[1] === method);
  const spelt = /^derived_forecast_(\d+)$/.exec(method);
  if (spelt) return Number(spelt[1]);
  return (candidates.find((row) => row[2] === comment) ?? candidates.at(0))?.[0];
}

/** A statistic of all members. */
export const derived: TemplateFragment = {
  trigger: "derivedForecast",
  keys: ["derivedForecast", "numberOfForecastsInEnsemble"],
  read(keys) {
    const code = numberKey(keys, "derivedForecast") ?? MISSING;
    const [, method = `derived_forecast_${code}`, comment] =
      DERIVED.find(([known]) => known === code) ?? [];
    const outer = { method, coordinates: ["realization"], ...(comment && { comment }) };
    return { outerMethods: [outer], notes: sizeNote(keys) };
  },
  write(view) {
    const [method, second] = view.takeMethods(["realization"]);
    if (!method) return undefined;
    const code = derivedCode(method.method, method.comment);
    if (code === undefined || second) {
      const what = second ? "two statistics" : `a ${method.method}`;
      throw unrepresentable(`GRIB has no code for ${what} over members; save it as netCDF`);
    }
    const keys = { derivedForecast: code, numberOfForecastsInEnsemble: sizeOf(view) };
    return () => keys;
  },
};
