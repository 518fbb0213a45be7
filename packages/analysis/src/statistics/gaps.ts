import { timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";
import { patternOf } from "./time/pattern";

/** Steps that a series lacks between two that it has. */
export interface TimeGap {
  /** The times on either side, in ISO 8601. */
  readonly after: string;
  readonly before: string;
  readonly missing: number;
}

/** Where a time series departs from its own pattern of samples. It reads no values. */
export function timeGaps(cube: Cube): TimeGap[] {
  const time = timeAxis(cube);
  if (time?.dimension === undefined) return [];
  const times = Array.from(time.points).sort((a, b) => a - b);
  const pattern = patternOf(times, time.calendar);
  const date = (seconds: number) =>
    formatDate(fromSeconds(seconds, time.calendar), { precision: "auto" });
  return times.slice(1).flatMap((end, i) => {
    const missing = (pattern?.countIn({ start: times[i], end }) ?? 0) - 1;
    return missing > 0 ? [{ after: date(times[i]), before: date(end), missing }] : [];
  });
}
