import { GribError } from "@grib/errors";

/** The seconds that a clock is ahead of UTC, from hours or from text such as `+05:30`. */
export function parseUtcOffset(given: number | string): number {
  const clock = /^(?:UTC)?([+-]?)(\d\d?):?([0-5]\d)$/i.exec(String(given).trim());
  const hours =
    clock && typeof given === "string"
      ? Number(`${clock[1]}1`) * (Number(clock[2]) + Number(clock[3]) / 60)
      : Number(String(given).trim().replace(/^UTC/i, "") || NaN);
  if (Math.abs(hours) <= 24) return Math.round(hours * 3600) + 0;
  const reason = `the UTC offset ${given} is not from -24 to 24 hours, as -5 and +05:30 are`;
  throw new GribError("invalid-argument", reason);
}

/** Prints the seconds that a clock is ahead of UTC, to the minute: `+05:30`. */
export function formatUtcOffset(seconds: number): string {
  const minutes = Math.round(Math.abs(seconds) / 60);
  const parts = [Math.floor(minutes / 60), minutes % 60];
  return (seconds < 0 ? "-" : "+") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
