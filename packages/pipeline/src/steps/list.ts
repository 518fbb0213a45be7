import type { StatisticName } from "@grib/analysis/statistics";
import { GribError } from "@grib/errors";
import type { InputOptions } from "../input/options";
import { didYouMean } from "../options/parsers";
import type { StatisticStepOptions } from "./statistic-options";
import type { StepDefinition } from "./step";

/** Every step but the statistics, in the order of the help. Each is loaded when it is first used. */
const STEPS = {
  convert: async () => (await import("./convert")).convert,
  select: async () => (await import("./convert")).select,
  anomaly: async () => (await import("./anomaly")).anomaly,
  climatology: async () => (await import("./climatology")).climatology,
  verify: async () => (await import("./verify")).verify,
  correlate: async () => (await import("./relations")).correlate,
  covariance: async () => (await import("./relations")).covariance,
  regress: async () => (await import("./relations")).regress,
  detrend: async () => (await import("./series")).detrend,
  cumsum: async () => (await import("./series")).cumsum,
  deltas: async () => (await import("./series")).deltas,
  rate: async () => (await import("./series")).rate,
  amount: async () => (await import("./series")).amount,
  calc: async () => (await import("./calc")).calc,
  curve: async () => (await import("./curve")).curve,
  mask: async () => (await import("./missing")).mask,
  fill: async () => (await import("./missing")).fill,
  edit: async () => (await import("./edit")).edit,
  stack: async () => (await import("./stack")).stack,
  interpolate: async () => (await import("./interpolate")).interpolate,
  gradient: async () => (await import("./derivatives")).gradient,
  vorticity: async () => (await import("./derivatives")).vorticity,
  divergence: async () => (await import("./derivatives")).divergence,
  levels: async () => (await import("./levels")).levels,
  regrid: async () => (await import("./regrid")).regrid,
  points: async () => (await import("./points")).points,
};

type Listed = keyof typeof STEPS;

/** The name of a step. Each statistic is one, and `stats` takes several at once. */
export type StepName = Listed | Exclude<StatisticName, `p${number}`> | "percentile" | "stats";

type OwnOptions<Name extends StepName> = Name extends Listed
  ? Awaited<ReturnType<(typeof STEPS)[Name]>> extends StepDefinition<infer Options>
    ? Options
    : never
  : StatisticStepOptions;

/** A list may also be given as one item, or as the text that a user would type. */
type Loosely<Options> = {
  readonly [Name in keyof Options]:
    | Options[Name]
    | (NonNullable<Options[Name]> extends readonly (infer Item)[]
        ? (Item & number) | string
        : never);
};

/** The options of a step: its own, and those of selection and reading. */
export type StepOptions<Name extends StepName> = Loosely<OwnOptions<Name> & InputOptions>;

/** One step of a job, as plain data. */
export interface Step {
  readonly name: string;
  readonly options: object;
  /** For a step of your own. */
  readonly definition?: StepDefinition<never>;
}

/**
 * Names a step with its options.
 *
 * @example step("mean", { by: "month", var: "2t", units: "degC" })
 */
export function step<Name extends StepName>(name: Name, options?: StepOptions<Name>): Step {
  return { name, options: options ?? {} };
}

/** The names of all steps. */
export async function stepNames(): Promise<string[]> {
  const [first, second, ...rest] = Object.keys(STEPS);
  return [first, second, ...(await import("./statistic")).statisticNames(), ...rest];
}

/** The definition of a step, or undefined if none has that name. */
export async function findStep(name: string): Promise<StepDefinition | undefined> {
  const found = Object.hasOwn(STEPS, name)
    ? await STEPS[name as Listed]()
    : (await import("./statistic")).statisticStep(name);
  return found as StepDefinition | undefined;
}

/** The definition of a step. */
export async function definitionOf({ name, definition }: Step): Promise<StepDefinition> {
  const found = (definition as StepDefinition | undefined) ?? (await findStep(name));
  if (found) return found;
  const hint = didYouMean(name, await stepNames());
  throw new GribError("invalid-argument", `there is no step ${name}.${hint}`);
}
