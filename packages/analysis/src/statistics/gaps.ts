import { timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { clockOf } from "@grib/model/internal";
import { formatDate, fromSeconds } from "@grib/units";
import { localPattern } from "./time/pattern";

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
  const clock = clockOf(time.coordinate);
  // The middle of a day of 23 or 25 hours is not at noon, but its start is at midnight.
  const starts = typeof clock.zone === "string" && time.bounds?.filter((_, i) => i % 2 === 0);
  const times = Array.from(starts || time.points).sort((a, b) => a - b);
  const pattern = localPattern(times, clock);
  const date = (seconds: number) =>
    formatDate(fromSeconds(seconds, time.calendar), { precision: "auto" });
  return times.slice(1).flatMap((end, i) => {
    const missing = (pattern?.countIn({ start: times[i], end }) ?? 0) - 1;
    return missing > 0 ? [{ after: date(times[i]), before: date(end), missing }] : [];
  });
}
