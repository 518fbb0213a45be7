import { Coordinate } from "@grib/model";
import { fromSeconds, toLocalTime } from "@grib/units";
import type { Calendar } from "@grib/units";
import type { TimeGroup } from "../time/coverage";
import type { Period } from "../time/periods";
import { timesOf } from "../time/analyse";
import type { TimeAnalysis } from "../time/analyse";
import { sampleGroups } from "./partition";
import type { Partition } from "./partition";
import type { PeriodRule } from "./period-rule";

/** A period's place in its cycle, such as its month, and which year or day it is in. */
export function placeInCycle(
  { start, season }: Period,
  { cycle, zone }: PeriodRule,
  calendar: Calendar,
): { key: number; repeat: number } {
  if (season) return { key: season.order, repeat: season.year };
  const local = toLocalTime(start, zone);
  const { year, month, day, hour } = fromSeconds(local, calendar);
  if (cycle === "hour") return { key: hour, repeat: Math.floor(local / 86400) };
  // Days go by their date, so that 1 March is one day whether or not the year is a leap year.
  return { key: cycle === "day" ? month * 100 + day : month, repeat: year };
}

/** A coordinate of labels, or of pure numbers, for groups. */
export function labelCoordinate(
  name: string,
  points: readonly number[] | readonly string[],
  dimension: string,
): Coordinate {
  const units = typeof points[0] === "string" ? "no_unit" : "1";
  const naming = { longName: name, varName: name, units };
  return new Coordinate({ ...naming, role: "auxiliary", dimensions: [dimension], points });
}

function cycleLabels(
  periods: readonly Period[],
  rule: PeriodRule,
  analysis: TimeAnalysis,
): Coordinate[] {
  const { dimension, time } = analysis;
  const dates = periods.map(({ start }) =>
    fromSeconds(toLocalTime(start, rule.zone), time.calendar),
  );
  const part = (name: string, key: "month" | "day" | "hour") =>
    labelCoordinate(
      name,
      dates.map((date) => date[key]),
      dimension,
    );
  if (rule.cycle === "hour") return [part("hour_of_day", "hour")];
  if (rule.cycle === "month") return [part("month_number", "month")];
  if (rule.cycle === "day") return [part("month_number", "month"), part("day_of_month", "day")];
  return [
    labelCoordinate(
      "season",
      periods.map(({ season }) => season?.name ?? ""),
      dimension,
    ),
  ];
}

/**
 * Pools the periods that have one place in the cycle. Results are in the cycle's order and dated in
 * the first year or day that has them all; if none has, they come in the order of their first periods.
 */
export function climatology(
  analysis: TimeAnalysis,
  periods: readonly TimeGroup[],
  rule: PeriodRule,
): Partition {
  const { cube, dimension, time } = analysis;
  const pools = new Map<number, Map<number, TimeGroup>>();
  for (const group of periods) {
    const { key, repeat } = placeInCycle(group.period, rule, time.calendar);
    const pool = pools.get(key) ?? new Map<number, TimeGroup>();
    // When summer time ends, one day has an hour twice.
    const isRepeated = typeof rule.zone === "string" && pool.has(repeat);
    pools.set(key, pool.set(isRepeated ? repeat + 0.5 : repeat, group));
  }
  const all = [...pools.values()];
  const full = [...all[0].keys()].find((repeat) => all.every((pool) => pool.has(repeat)));
  const groups = all
    .map((pool) => {
      const members = [...pool.values()];
      const { period } = pool.get(full ?? NaN) ?? members[0];
      // CF reads the part of every year or day from the bounds, so they are whole periods.
      const [start, end] = [members[0].period.start, members[members.length - 1].period.end];
      const isInstant =
        rule.cycle === "hour" && analysis.series.length === 0 && members[0].samples.length === 1;
      const point = isInstant ? period.start : (period.start + period.end) / 2;
      const samples = members.flatMap((member) => member.samples);
      const { isSparse, shortfall } = members.find((member) => member.shortfall) ?? {};
      return { period, start, end, point, samples, isSparse, shortfall };
    })
    .sort((a, b) => a.point - b.point);
  const cycle = {
    unit: rule.cycle === "hour" ? ("days" as const) : ("years" as const),
    single: periods.every(({ samples }) => samples.length === 1),
  };
  return {
    cube,
    dimensions: [dimension],
    dimension,
    groups: () => sampleGroups(groups),
    coordinates: [
      timesOf(time, groups, [dimension]).with({ climatological: true }),
      ...cycleLabels(
        groups.map(({ period }) => period),
        rule,
        analysis,
      ),
    ],
    time: { analysis, groups, isPeriods: true, cycle },
  };
}
