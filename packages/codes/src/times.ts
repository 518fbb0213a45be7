import { without } from "./coded";
import type { Coded, Codes } from "./coded";

/** What a reader found a variable's totals to be: `running`, or `unknown` where it could not tell. */
export function accumulationOf({ codes }: Coded): string | number | undefined {
  return codes?.GRIB_accumulation;
}

/** Codes less the kind of accumulation, once time bounds say what each value covers. */
export function withoutAccumulation(codes: Codes): Codes {
  return without(codes, /^GRIB_accumulation$/);
}

/** Whether GRIB's step type says that a variable holds totals, each dated at its end. */
export function isAccumulated({ attributes, codes }: Coded): boolean {
  return (attributes?.GRIB_stepType ?? codes?.GRIB_stepType) === "accum";
}

/** Attributes less the step type, which a statistic in time makes false. */
export function withoutStepType<Value>(
  attributes: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return without(attributes, /^GRIB_stepType$/);
}

/** Attributes less those that stop being true when amounts become rates, or rates amounts. */
export function withoutAmountKeys<Value>(
  attributes: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return without(attributes, /^GRIB_(stepType|units)$/);
}
