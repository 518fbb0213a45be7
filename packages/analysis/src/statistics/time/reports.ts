// What users are told of how a series was read, where that bears on their result.
import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { hoursOfDay, timesIn } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import type { CoverageOptions, Series, TimeGroup } from "./coverage";
import { describeSpan } from "./samples";
import type { Sample } from "./samples";
import type { TimeAnalysis } from "./analyse";

const DAY = 86400;

/** Says that running totals were taken apart. */
export function reportRunning({ kind, series }: TimeAnalysis, { onWarning }: WarningOptions): void {
  if (kind.method !== "sum" || !series.samples.some((sample) => sample.less)) return;
  const message = `${series.name}: the values are running totals, so each step's amount is its value less the one before`;
  onWarning?.({ code: "accumulation", severity: "note", message });
}

/** Such as `4 hours of each day`, for intervals with regular gaps between them. */
function coveredPart({ samples, pattern, length }: Series): string {
  const perDay = pattern?.countIn({ start: samples[0].start, end: samples[0].start + DAY }) ?? 1;
  return perDay > 1 || pattern?.interval === undefined || pattern.interval === "1 day"
    ? `${formatDuration(perDay * length)} of each day`
    : `${formatDuration(length)} in ${pattern.interval}`;
}

/** Warns, once for all periods, where the samples leave much of the time out. */
export function reportSparse(
  { cube, kind, series }: TimeAnalysis,
  { groups, methods }: { groups: readonly TimeGroup[]; methods: readonly string[] },
  { onWarning }: WarningOptions,
): void {
  const { name, length, hasGaps, pattern } = series;
  const isSparse = groups.some((group) => group.isSparse);
  const warn = (code: string, words: string) => onWarning?.({ code, message: `${name}: ${words}` });
  const only = (part: string) =>
    warn("thinned-amounts", `the data covers only ${part}, so the results are of that time alone`);
  const { amount } = kind;
  if (isSparse && length === 0) {
    warn(
      "single-samples",
      "each period has a single reading, so each result is for that instant alone; " +
        `if the readings stand for whole periods, say where with ${option("stamps")}`,
    );
  } else if (isSparse || (hasGaps && !pattern?.monthly && kind.method !== "mean")) {
    only(coveredPart(series));
  } else if (amount?.spacing === "gaps" && methods.includes("sum") && !hoursOfDay(cube)) {
    only(`${formatDuration(amount.period)} in ${formatDuration(amount.interval)}`);
  }
}

/** Whether an amount covers less than a step, as the last day of an ERA5 download does. */
export function isShort(sample: Sample, { step, clock, uniform, isEven }: Series): boolean {
  return isEven && !uniform && timesIn(sample, step, clock) < 1;
}

/** Warns of short amounts among whole ones, unless their period is known to be incomplete. */
export function reportShort(
  { kind, series }: TimeAnalysis,
  { groups, methods }: { groups: readonly TimeGroup[]; methods: readonly string[] },
  { incomplete, onWarning }: CoverageOptions,
): void {
  if (kind.method !== "sum" || series.uniform || methods.every((each) => each === "sum")) return;
  const all = groups.flatMap(({ samples, shortfall }) => (shortfall ? [] : samples));
  const short = [...new Set(all)].filter((sample) => isShort(sample, series));
  if (short.length === 0) return;
  const more = short.length > 1 ? ` (and ${short.length - 1} more)` : "";
  const lack =
    `${series.name}: the total for ${describeSpan(short[0], series.clock)}${more} ` +
    `covers less than the ${formatDuration(series.step)} of the others`;
  if (incomplete === "error") {
    throw new GribError(
      "incomplete",
      `${lack}; add the missing data, or use ${option("incomplete", "keep")}`,
    );
  }
  const isShared = !kind.isMoving && methods.every((each) => each === "mean" || each === "sum");
  const outcome = isShared ? "it counts as that part of one" : "it is taken as it is";
  onWarning?.({ code: "short-amounts", message: `${lack}; ${outcome}` });
}

/** Refuses the sum of means of overlapping amounts, and warns that other means make no total. */
export function checkSummed(
  { kind, series, cube }: TimeAnalysis,
  { onWarning }: WarningOptions,
): void {
  if (kind.amount?.spacing === "overlap") {
    const reason = `${series.name} holds means of totals that overlap`;
    throw new GribError("ambiguous", `${reason}, so their sum would count some times twice`);
  }
  if (kind.method !== "mean" || kind.amount) return;
  const message =
    `${series.name} holds means in ${cube.units}, whose sum is no total over time; ` +
    `for the total of a rate take the integral (${option("integral")})`;
  onWarning?.({ code: "summed-means", message });
}
