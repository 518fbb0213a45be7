import { isGribError } from "@grib/errors";
import type { GribError } from "@grib/errors";
import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { shortName } from "../shared/short-name";
import type { CoverageOptions } from "./time/coverage";

/** What `eachVariable` does to each cube. */
export interface VariableJob {
  /** Whether it works along time alone, which means nothing for a constant field. */
  readonly inTime: boolean;
  /** Whether a constant field beside a time series is copied, rather than left out. */
  readonly copies: boolean;
  compute(cube: Cube): readonly Cube[];
}

const stepsOf = (cube: Cube): number => timeCoordinate(cube)?.size ?? 0;

/**
 * Runs a job on every variable that it suits, and says what became of the others: a land-sea mask
 * beside hourly data, precipitation types or, with `incomplete: "skip"`, a variable that has no whole
 * period. A job says that it does not suit a variable by throwing `unsuitable(reason)` of
 * `@grib/errors`, or an `unsupported` error. If it suits none, the first one's error is thrown.
 */
export function eachVariable(
  cubes: readonly Cube[],
  job: VariableJob,
  { onWarning, incomplete }: CoverageOptions = {},
): Cube[] {
  const hasSeries = job.inTime && cubes.some((cube) => stepsOf(cube) > 1);
  const outcomes = cubes.map((cube): readonly Cube[] | GribError | "constant" => {
    // One value that covers an interval is no constant: it may well be a month's total.
    if (hasSeries && stepsOf(cube) <= 1 && !timeCoordinate(cube)?.bounds) return "constant";
    try {
      return job.compute(cube);
    } catch (error) {
      if (!isGribError(error)) throw error;
      const isSkipped = incomplete === "skip" && error.code === "incomplete";
      if (error.unsuitable || error.code === "unsupported" || isSkipped) return error;
      throw error;
    }
  });
  const failure = outcomes.find((outcome) => isGribError(outcome));
  if (failure && !outcomes.some(Array.isArray)) throw failure;

  return outcomes.flatMap((outcome, i) => {
    if (outcome !== "constant" && !isGribError(outcome)) return outcome;
    const cube = cubes[i];
    const isConstant = outcome === "constant";
    const lack = stepsOf(cube) === 0 ? "has no time" : "has a single time";
    const reason = isConstant ? `${shortName(cube)} ${lack}` : outcome.reason;
    const isCopied = job.copies && isConstant;
    const message = `${isCopied ? "copied unchanged" : "left out"}: ${reason}`;
    onWarning?.({ code: "not-reduced", message, ...(isCopied && { severity: "note" }) });
    return isCopied ? [cube] : [];
  });
}
