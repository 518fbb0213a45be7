import type { Group } from "@grib/array";
import { GribError, option, unsuitable } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { isFirstMidnight } from "@grib/model/internal";
import { meanYearLength, parseTimeSpan } from "@grib/units";
import type { StatisticOptions } from "../collapse/options";
import { placeInCycle } from "../groups/climatology";
import { periodRule } from "../groups/period-rule";
import type { PeriodRule } from "../groups/period-rule";
import { toUnits } from "./amounts";
import { groupSeries, secondsOf, wholePeriod } from "./coverage";
import type { TimeGroup } from "./coverage";
import { separatedHours } from "./hours";
import type { PeriodFinder } from "./periods";
import { describeSpan, placeOf } from "./samples";
import type { Sample } from "./samples";
import { screenGroups } from "./screening";
import { analyseTime } from "./analyse";
import type { TimeAnalysis } from "./analyse";

/** Options of `anomaly`. */
export interface AnomalyOptions extends Pick<
  StatisticOptions,
  | "incomplete"
  | "minValid"
  | "utcOffset"
  | "timeZone"
  | "stamps"
  | "accumulation"
  | "treatAs"
  | "onWarning"
> {
  /** A part of the cube's own time, such as `1991/2020`; or another series, or its climatology. */
  readonly base?: string | Cube;
  /** The climatology: `month-of-year` by default, or `all` for one mean, as for yearly values. */
  readonly by?:
    "all" | "month-of-year" | "day-of-year" | "hour-of-day" | "season-of-year" | (string & {});
  /** Whether to divide by the standard deviation of the base, with `ddof` 1. */
  readonly standardize?: boolean;
}

/** How a base is to be read. */
export interface BaseOptions extends AnomalyOptions {
  /** Whether the base only scales the series, and so may be another kind of quantity. */
  readonly isFactor?: boolean;
}

/** A base as a climatology if, as in CDO's `ydaymean`, its days have bounds that overlap by years. */
export function withCycleStated(base: AnomalyOptions["base"]): AnomalyOptions["base"] {
  const time = typeof base === "object" ? timeAxis(base) : undefined;
  if (typeof base !== "object" || !time?.bounds || time.points.length > 366) return base;
  const [start, end, next] = time.bounds;
  const isDaily = end - start >= 360 * 86400 && Math.abs(next - start) === 86400;
  return isDaily ? base.withCoordinate(time.coordinate.with({ climatological: true })) : base;
}

/** The cycle of a base that is a climatology by hours, days or the four seasons. */
export function cycleName(base: AnomalyOptions["base"]): string | undefined {
  const time = typeof base === "object" ? timeAxis(base) : undefined;
  if (typeof base !== "object" || !time?.coordinate.climatological) return undefined;
  if (base.cellMethods.some(({ over }) => over === "days")) return "hour-of-day";
  if (time.points.length > 12) return "day-of-year";
  const seasons = base.findCoordinate("season");
  return seasons?.isText ? `${seasons.labels.join()}-of-year` : undefined;
}

/** The values of a base, and the samples among them that make each place of the cycle. */
export interface Base {
  readonly analysis: TimeAnalysis;
  readonly groups: ReadonlyMap<number, Group>;
  readonly words: string;
}

/** The cycle of the climatology, or none for one mean of all times. */
export function ruleOf(
  { cube, series, kind }: TimeAnalysis,
  options: AnomalyOptions,
): PeriodRule | undefined {
  const year = (meanYearLength(series.calendar) - 5) * 86400;
  const isLong =
    !kind.isMoving && series.samples.every((sample) => secondsOf(sample, series) >= year);
  const { by = isLong ? "all" : "month-of-year" } = options;
  const rule = by === "all" ? undefined : periodRule(by, cube, options);
  if (by === "all" || rule?.cycle) return rule;
  const known = "month-of-year, day-of-year, hour-of-day, season-of-year or all";
  throw new GribError("invalid-argument", `an anomaly is by ${known}, not ${by}`);
}

/** The samples in a base period. Warns where the series covers only part of it. */
function samplesIn(
  text: string,
  { series }: TimeAnalysis,
  { incomplete, onWarning }: AnomalyOptions,
): Sample[] {
  const { start, end } = parseTimeSpan(text, series.calendar, { timeZone: series.clock.zone });
  const samples = series.samples.filter(
    (sample) => placeOf(sample) >= start && placeOf(sample) < end,
  );
  const whole = wholePeriod(series.samples, series);
  const covers = `${series.name} covers ${describeSpan(whole, series.clock)}`;
  if (samples.length === 0) throw unsuitable(`${covers}, and none of the base period ${text}`);
  const slack = secondsOf(samples[0], series);
  if (
    (Number.isFinite(start) && whole.start - start >= slack) ||
    (Number.isFinite(end) && end - whole.end >= slack)
  ) {
    const message = `${covers}, which is only part of the base period ${text}`;
    if (incomplete === "error") throw new GribError("incomplete", message);
    onWarning?.({ code: "incomplete-base", message });
  }
  return samples;
}

/** Finds the base of a series, and groups it by the cycle. */
export function baseOf(
  own: TimeAnalysis,
  rule: PeriodRule | undefined,
  options: BaseOptions,
): Base {
  const { base } = options;
  const given = typeof base === "object" ? base : undefined;
  const isCycle = given && timeAxis(given)?.coordinate.climatological;
  const analysis = given
    ? analyseTime(
        options.isFactor
          ? separatedHours(given)
          : toUnits(separatedHours(given), own.cube.units, options),
        isCycle ? [] : ["mean", "anomaly"],
        options,
      )
    : own;
  const { series, time, kind } = analysis;
  const samples = typeof base === "string" ? samplesIn(base, analysis, options) : series.samples;
  const whole = wholePeriod(samples, series);
  const find: PeriodFinder =
    rule?.finder(time.calendar, isCycle ? own.series.samples[0] : samples[0]) ?? (() => whole);
  const keyAt = (seconds: number) => {
    const period = find(seconds);
    return period && rule ? placeInCycle(period, rule, time.calendar).key : period && 0;
  };
  const words = describeSpan(whole, series.clock);
  if (isCycle) {
    // Writers date a climatology as they like, but its bounds begin in the period that it is of.
    const groups = new Map(
      series.samples.map(({ start, index }) => [keyAt(start) ?? NaN, { indices: [index] }]),
    );
    if (groups.size === time.points.length && !options.standardize)
      return { analysis, groups, words };
    const reason = options.standardize
      ? "has no standard deviation; give a series"
      : `is not by the same periods; say which with ${option("by")}`;
    throw new GribError("mismatch", `the base is a climatology that ${reason}`);
  }
  const found = groupSeries({ ...series, samples }, find, false);
  // The hour before a download's first midnight needs a normal too, so it is kept without a warning.
  const isLone = (group: TimeGroup, i: number) => isFirstMidnight(group, found.at(i + 1));
  const others = found.filter((group, i) => !isLone(group, i));
  const periods = [...found.filter(isLone), ...screenGroups(others, series, options)];
  const isEqual =
    kind.method === "sum" || (rule && periods.every((each) => each.samples.length === 1));
  const byLength = !isEqual && (series.length > 0 || series.pattern?.monthly);
  const groups = new Map<number, { indices: number[]; weights: number[] }>();
  for (const sample of periods.flatMap((period) => period.samples)) {
    const key = keyAt(placeOf(sample)) ?? NaN;
    const group = groups.get(key) ?? { indices: [], weights: [] };
    groups.set(key, group);
    group.indices.push(sample.index);
    group.weights.push(byLength ? secondsOf(sample, series) : 1);
  }
  return { analysis, groups, words };
}

/** For each sample, the number of its group in the base. */
export function groupNumbers(
  { series }: TimeAnalysis,
  rule: PeriodRule | undefined,
  base: Base,
): number[] {
  const numbers = new Map([...base.groups.keys()].map((key, number) => [key, number]));
  const find = rule?.finder(series.calendar, series.samples[0]);
  return series.samples.map((sample) => {
    const period = find?.(placeOf(sample));
    const number = numbers.get(
      rule ? (period ? placeInCycle(period, rule, series.calendar).key : NaN) : 0,
    );
    if (number !== undefined) return number;
    const when = describeSpan(sample, series.clock);
    throw unsuitable(
      `the base (${base.words}) has nothing to compare ${series.name} of ${when} with`,
    );
  });
}
