import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { isFirstMidnight } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import type { CoverageOptions, Series, TimeGroup } from "./coverage";
import type { PeriodFinder } from "./periods";
import { describeSpan } from "./samples";
import { lengthOf } from "./step";

const MOST_LISTED = 12;

/** Leaves out, and says so, the periods that hold only the interval before a first midnight. */
export function withoutFirstMidnights(
  groups: readonly TimeGroup[],
  { name, clock }: Series,
  { incomplete, onWarning }: CoverageOptions,
): readonly TimeGroup[] {
  if (incomplete === "keep") return groups;
  const left = new Set(groups.filter((group, i) => isFirstMidnight(group, groups.at(i + 1))));
  if (left.size === 0) return groups;
  const [{ period, samples }] = left;
  const others = left.size > 1 ? `, as are ${left.size - 1} more like it` : "";
  const message =
    `${name}: ${period.label} is left out${others}, since the data has only its last ` +
    `${formatDuration(lengthOf(samples[0])).replace(/^1 /, "")}, dated ` +
    `${describeSpan({ start: period.end, end: period.end }, clock)} (${option("incomplete", "keep")} keeps it)`;
  onWarning?.({ code: "first-midnight", severity: "note", message });
  return groups.filter((group) => !left.has(group));
}

function hint({ period, end, samples }: TimeGroup, { length }: Series): string {
  const lacksLast = length > 0 && end + length === period.end && samples.length > 1;
  return lacksLast ? " (the last step is dated at the start of the next period)" : "";
}

/** Applies the policy for incomplete periods, and warns of each. */
export function screenGroups(
  groups: readonly TimeGroup[],
  series: Series,
  { incomplete = "keep", onWarning }: CoverageOptions,
): readonly TimeGroup[] {
  const { name, clock } = series;
  if (!["keep", "skip", "error"].includes(incomplete)) {
    throw new GribError("invalid-argument", `incomplete is keep, skip or error, not ${incomplete}`);
  }
  const short = groups.filter((group) => group.shortfall);
  // Steps under a day are dated at their end, as are daily ones if the first period was left out.
  const isDatedAtEnd = series.length < 86400 || groups.at(0)?.samples[0] !== series.samples[0];
  const lack = (group: TimeGroup) =>
    `${name} ${group.period.label}: ${group.shortfall}${isDatedAtEnd ? hint(group, series) : ""}`;
  const isFatal =
    incomplete === "error" || (incomplete === "skip" && short.length === groups.length);
  if (short.length > 0 && isFatal) {
    const more = short.length > 1 ? `, and ${short.length - 1} more periods are incomplete` : "";
    const advice = `add the missing data, or use ${option("incomplete", "keep")}`;
    const none = incomplete === "skip" ? ", so it has no whole period" : "";
    throw new GribError("incomplete", `${lack(short[0])}${more}${none}; ${advice}`);
  }

  const warn = (code: string, message: string) => onWarning?.({ code, message });
  const listed = short.filter(({ isSparse }) => !isSparse || incomplete === "skip");
  for (const group of listed.slice(0, MOST_LISTED)) {
    const outcome =
      incomplete === "skip" ? "skipped" : `the result covers ${describeSpan(group, clock)}`;
    warn("incomplete-period", `${lack(group)}; ${outcome}`);
  }
  if (listed.length > MOST_LISTED) {
    warn(
      "incomplete-period",
      `${name}: ${listed.length - MOST_LISTED} more periods are incomplete`,
    );
  }
  const shifted = groups.find(({ period, start, end }) => start < period.start || end > period.end);
  if (shifted) {
    const span = describeSpan(shifted, clock);
    const message = `${name}: intervals that cross a period's edge go by their middle, so ${shifted.period.label} covers ${span}`;
    warn("straddling-intervals", message);
  }
  return incomplete === "skip" ? groups.filter((group) => !group.shortfall) : groups;
}

/** Warns of the first stretch of periods that have no samples at all. */
export function reportEmptyPeriods(
  groups: readonly TimeGroup[],
  { series, find }: { readonly series: Series; readonly find: PeriodFinder },
  { onWarning }: WarningOptions,
): void {
  for (let i = 1; i < groups.length; i++) {
    const span = { start: groups[i - 1].period.end, end: groups[i].period.start };
    // The months between chosen seasons are not wanted, so the search goes on through them.
    let at = span.start;
    while (at < span.end && !find(at)) at += 14 * 86400;
    if (at >= span.end || !((series.pattern?.countIn(span) ?? 0) > 0)) continue;
    const message = `${series.name}: there is no data from ${describeSpan(span, series.clock)}, and so no result`;
    onWarning?.({ code: "empty-periods", message });
    return;
  }
}
