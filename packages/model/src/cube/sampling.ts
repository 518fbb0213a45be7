import { isGribError } from "@grib/errors";
import { parseDuration } from "@grib/units/time";
import type { CellMethod } from "./metadata";

/**
 * The seconds between the samples of the last of some statistics in time. Undefined where it does
 * not say, or where that is no fixed time, as a month is not.
 */
export function samplingSeconds(methods: readonly CellMethod[]): number | undefined {
  const text = methods.at(-1)?.intervals?.[0];
  if (text === undefined) return undefined;
  try {
    const { months, seconds } = parseDuration(text);
    return months === 0 && seconds > 0 ? seconds : undefined;
  } catch (error) {
    // CF allows any text as an interval.
    if (isGribError(error)) return undefined;
    throw error;
  }
}
