import { toUnits } from "@grib/analysis/statistics";
import type { StampOptions } from "@grib/analysis/statistics";
import { isGribError } from "@grib/errors";
import { amountSeconds } from "@grib/model";
import type { Cube } from "@grib/model";
import { bridgeOf } from "@grib/model/internal";

/** A statistic that is to be given in some units. */
export interface Wanted<Options> {
  readonly units?: string;
  /** Its name in the library, where it goes along time: `sum`, `max`. */
  readonly inTime?: string;
  readonly compute: (cube: Cube, options: Options) => Cube[];
}

/** The statistics in time whose result is converted, by whether it is to become a rate or an amount. */
const OF_RESULT: Readonly<Record<number, readonly string[] | undefined>> = {
  1: ["sum", "mean"],
  [-1]: ["integral"],
};

/**
 * A statistic in the units that are asked for. They apply to the input, so that a maximum is of rates if
 * rates are asked for. They apply to the result where only it can have them, as with `K/decade`,
 * and for the rate of a total, since rates do not add up.
 */
export function inUnits<Options extends StampOptions>(
  cube: Cube,
  { units, inTime = "", compute }: Wanted<Options>,
  options: Options,
): Cube[] {
  if (units === undefined) return compute(cube, options);
  const toRate = bridgeOf(cube, units)?.toRate ?? 0;
  const ofResult = () => compute(cube, options).map((result) => toUnits(result, units));
  // Months differ in length, and a mean of totals no longer says which months it had.
  const isOfMonths = inTime === "mean" && amountSeconds(cube)?.seconds.some((s) => s >= 28 * 86400);
  if (OF_RESULT[toRate]?.includes(inTime) && !isOfMonths) return ofResult();
  let input: Cube;
  try {
    input = toUnits(cube, units, options);
  } catch (refusal) {
    if (!isGribError(refusal, "mismatch")) throw refusal;
    try {
      return ofResult();
    } catch (error) {
      throw isGribError(error, "mismatch") ? refusal : error;
    }
  }
  // Going between amounts and rates has settled what each value covers.
  const settled = toRate !== 0 && { accumulation: undefined, stamps: undefined };
  return compute(input, { ...options, ...settled });
}
