import { unsuitable } from "@grib/errors";
import { timeMethodPlaces } from "@grib/model/internal";
import { groupSeries, wholePeriod, withLoneInstants } from "../time/coverage";
import type { CoverageOptions, TimeGroup } from "../time/coverage";
import { reportEmptyPeriods, screenGroups, withoutFirstMidnights } from "../time/screening";
import { timesOf } from "../time/analyse";
import type { TimeAnalysis } from "../time/analyse";
import { climatology, labelCoordinate } from "./climatology";
import { sampleGroups } from "./partition";
import type { Partition } from "./partition";
import type { PeriodRule } from "./period-rule";

function seasonLabels(groups: readonly TimeGroup[], dimension: string) {
  const seasons = groups.flatMap(({ period }) => period.season ?? []);
  if (seasons.length === 0) return [];
  return [
    labelCoordinate(
      "season",
      seasons.map(({ name }) => name),
      dimension,
    ),
    labelCoordinate(
      "season_year",
      seasons.map(({ year }) => year),
      dimension,
    ),
  ];
}

/**
 * Groups a series by a rule or, without one, takes it whole. With `needsAll`, as for a total, a
 * period is complete only if its intervals leave no gap.
 */
export function byPeriod(
  analysis: TimeAnalysis,
  rule: PeriodRule | undefined,
  options: CoverageOptions & { readonly needsAll: boolean },
): Partition {
  const { cube, series, time, dimension } = analysis;
  const [first] = series.samples;
  const whole = rule ? undefined : wholePeriod(series.samples, series);
  const find = rule ? rule.finder(time.calendar, first) : () => whole;
  const found = groupSeries(series, find, options.needsAll);
  if (found.length === 0) {
    throw unsuitable(`${series.name} has no times in the chosen months`);
  }
  // Times without bounds are instants, unless a cell method says that the values are statistics.
  const areReadings = timeMethodPlaces(cube.cellMethods, time.coordinate).length === 0;
  const stated = rule && !rule.cycle && areReadings ? withLoneInstants(found, series) : found;
  const meant = withoutFirstMidnights(stated, series, options);
  const groups = screenGroups(meant, series, options);
  reportEmptyPeriods(meant, { series, find }, options);
  if (rule?.cycle) return climatology(analysis, groups, rule);
  return {
    cube,
    dimensions: [dimension],
    dimension: rule && dimension,
    groups: () => sampleGroups(groups),
    coordinates: [
      timesOf(time, groups, rule ? [dimension] : []),
      ...seasonLabels(groups, dimension),
    ],
    time: { analysis, groups, isPeriods: true },
  };
}
