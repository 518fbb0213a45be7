import { cached, elementwise, index, lazy, maskInvalid, reduceGroups, reducers } from "@grib/array";
import type { Group, LazyArray, Reducer } from "@grib/array";
import { GribError } from "@grib/errors";
import { convertUnits, timeAxis, withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { differenceUnits, parseTimeSpan } from "@grib/units";
import { suffixed } from "../collapse/describe";
import { meaningless, natureOf } from "../collapse/nature";
import type { StatisticOptions } from "../collapse/options";
import { placeInCycle } from "../groups/climatology";
import { periodRule } from "../groups/period-rule";
import type { PeriodRule } from "../groups/period-rule";
import { spread } from "../reducers/moments";
import { onAxesOf, spreadOver } from "../weights/align";
import { separated } from "./amounts";
import { groupSeries, screenGroups, secondsOf, wholePeriod } from "./coverage";
import type { PeriodFinder, Span } from "./periods";
import { checkComparable, sampleValues } from "./reduction";
import { describeSpan } from "./samples";
import type { Sample } from "./samples";
import { reportAmounts, studyTime } from "./study";
import type { Study } from "./study";

/** Options of `anomaly`. */
export interface AnomalyOptions extends Pick<
  StatisticOptions,
  "incomplete" | "minValid" | "utcOffset" | "stamps" | "accumulation" | "treatAs" | "onWarning"
> {
  /** A part of the cube's own time, such as `1991/2020`; or another series, or its climatology. */
  readonly base?: string | Cube;
  /** The climatology: `month-of-year` by default, or `all` for one mean, as for yearly values. */
  readonly by?:
    "all" | "month-of-year" | "day-of-year" | "hour-of-day" | "season-of-year" | (string & {});
  /** Whether to divide by the standard deviation of the base, with `ddof` 1. */
  readonly standardize?: boolean;
}

/** The anomalies for which CF has a name. */
const NAMED = [
  "air_temperature",
  "air_pressure",
  "geopotential_height",
  "surface_temperature",
  "sea_water_temperature",
  "brightness_temperature",
];

const middle = ({ start, end }: Span): number => (start + end) / 2;

/** The values of a base, and the samples among them that make each place of the cycle. */
interface Base {
  readonly study: Study;
  readonly groups: ReadonlyMap<number, Group>;
  readonly words: string;
}

function ruleOf({ series }: Study, options: AnomalyOptions): PeriodRule | undefined {
  const isLong = series.samples.every((sample) => secondsOf(sample, series) >= 360 * 86400);
  const { by = isLong ? "all" : "month-of-year" } = options;
  const rule = by === "all" ? undefined : periodRule(by, options);
  if (by === "all" || rule?.cycle) return rule;
  const known = "month-of-year, day-of-year, hour-of-day, season-of-year or all";
  throw new GribError("invalid-argument", `an anomaly is by ${known}, not ${by}`);
}

/** The samples in a base period. Warns where the series covers only part of it. */
function samplesIn(
  text: string,
  { series }: Study,
  { incomplete, onWarning }: AnomalyOptions,
): Sample[] {
  const { start, end } = parseTimeSpan(text, series.calendar);
  const samples = series.samples.filter(
    (sample) => middle(sample) >= start && middle(sample) < end,
  );
  const whole = wholePeriod(series.samples, series);
  const covers = `${series.name} covers ${describeSpan(whole, series.calendar)}`;
  if (samples.length === 0)
    throw new GribError("not-found", `${covers}, and none of the base period ${text}`);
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

function baseOf(own: Study, rule: PeriodRule | undefined, options: AnomalyOptions): Base {
  const { base } = options;
  const given = typeof base === "object" ? base : undefined;
  const isCycle = given && timeAxis(given)?.coordinate.climatological;
  const study = given
    ? studyTime(
        given.units === own.cube.units ? given : convertUnits(given, own.cube.units),
        isCycle ? [] : ["mean"],
        options,
      )
    : own;
  const { series, time, kind } = study;
  const samples = typeof base === "string" ? samplesIn(base, study, options) : series.samples;
  const whole = wholePeriod(samples, series);
  const find: PeriodFinder = rule?.finder(time.calendar, whole.start) ?? (() => whole);
  const keyAt = (seconds: number) => {
    const period = find(seconds);
    return period && rule ? placeInCycle(period, rule, time.calendar).key : period && 0;
  };
  const words = describeSpan(whole, time.calendar);
  if (isCycle) {
    const groups = new Map(
      Array.from(time.points, (point, at) => [keyAt(point) ?? NaN, { indices: [at] }]),
    );
    if (groups.size === time.points.length && !options.standardize) return { study, groups, words };
    const reason = options.standardize
      ? "has no standard deviation; give a series"
      : "is not by the same periods; say which with by";
    throw new GribError("mismatch", `the base is a climatology that ${reason}`);
  }
  const periods = screenGroups(groupSeries({ ...series, samples }, find, false), series, options);
  const isEqual =
    kind.method === "sum" || (rule && periods.every((each) => each.samples.length === 1));
  const byLength = !isEqual && (series.length > 0 || series.pattern?.monthly);
  const groups = new Map<number, { indices: number[]; weights: number[] }>();
  for (const sample of periods.flatMap((period) => period.samples)) {
    const key = keyAt(middle(sample)) ?? NaN;
    const group = groups.get(key) ?? { indices: [], weights: [] };
    groups.set(key, group);
    group.indices.push(sample.index);
    group.weights.push(byLength ? secondsOf(sample, series) : 1);
  }
  return { study, groups, words };
}

/** For each sample, the number of its group in the base. */
function groupNumbers({ series }: Study, rule: PeriodRule | undefined, base: Base): number[] {
  const numbers = new Map([...base.groups.keys()].map((key, number) => [key, number]));
  const find = rule?.finder(series.calendar, series.samples[0].start);
  return series.samples.map((sample) => {
    const period = find?.(middle(sample));
    const number = numbers.get(
      rule ? (period ? placeInCycle(period, rule, series.calendar).key : NaN) : 0,
    );
    if (number !== undefined) return number;
    const when = describeSpan(sample, series.calendar);
    throw new GribError(
      "not-found",
      `the base (${base.words}) has nothing to compare ${series.name} of ${when} with`,
    );
  });
}

function checkSuited(own: Study, base: Study, options: AnomalyOptions): void {
  const { cube, kind, series } = own;
  const nature = natureOf(cube, options);
  if (nature !== "number") {
    const what = nature === "direction" ? "directions" : "codes of categories";
    throw meaningless(cube, "anomaly", [what, "to use them as they are, say --treat-as number"]);
  }
  if (options.standardize && cube.coordinates.some(({ grid }) => grid?.kind === "spectral")) {
    throw meaningless(cube, "standardized anomaly", [
      "spectral coefficients",
      "transform them to a grid first",
    ]);
  }
  const period = wholePeriod(series.samples, series);
  checkComparable(
    { kind, series, groups: [{ ...period, period, samples: series.samples }] },
    "anomaly",
  );
  const lengthOf = ({ kind, series, time }: Study) =>
    kind.amount?.seconds ??
    (kind.method === "sum" && !series.pattern?.monthly && !time.coordinate.climatological
      ? series.length
      : undefined);
  const [ours, theirs] = [own, base].map(lengthOf);
  if (ours !== theirs && (ours !== undefined || !base.time.coordinate.climatological)) {
    throw new GribError(
      "mismatch",
      `${series.name} and its base hold amounts over different lengths of time`,
    );
  }
}

/**
 * Each value's departure from the mean of its month, day, season or hour in a base period, which by
 * default is the whole series. Running totals are differenced first.
 */
export function anomaly(cube: Cube, options: AnomalyOptions = {}): Cube {
  const own = studyTime(cube, ["anomaly"], options);
  const rule = ruleOf(own, options);
  const base = baseOf(own, rule, options);
  checkSuited(own, base.study, options);
  reportAmounts(own, options);
  const values = separated(own);
  const numbers = groupNumbers(own, rule, base);
  const { axis, cube: source, dimension } = base.study;
  const others = onAxesOf(values, source.isel({ [dimension]: 0 })).dimensions;
  const normal = (reducer: Reducer): LazyArray => {
    const groups = [...base.groups.values()];
    const cycle = cached(
      reduceGroups(sampleValues(base.study), { axis, groups, reducer, minValid: options.minValid }),
    );
    const data = index(cycle, [...others.slice(0, axis).map(() => null), numbers]);
    return lazy(
      spreadOver(
        { data, dimensions: others.toSpliced(axis, 0, own.dimension) },
        values,
        values.dimensions,
      ),
    );
  };
  const departure = elementwise("subtract", values.data, normal(reducers.mean));
  const { standardize } = options;
  const deviation = { ...spread, root: true };
  const isNamed = !standardize && NAMED.includes(cube.standardName ?? "");
  const result = withoutIdentity(values, {
    data: standardize
      ? maskInvalid(elementwise("divide", departure, normal(deviation)))
      : departure,
    standardName: isNamed ? `${cube.standardName}_anomaly` : undefined,
    longName: `${standardize ? "standardized " : ""}anomaly of ${cube.longName ?? cube.name}`,
    varName: suffixed(cube, "anomaly"),
    units: standardize ? "1" : differenceUnits(cube.units),
  });
  const attributes = {
    ...result.attributes,
    anomaly_base: `${options.by ?? (rule ? "month-of-year" : "all")}, ${base.words}`,
  };
  const labelled = result.with({ attributes });
  return cube.dimensions.includes(own.dimension) ? labelled : labelled.isel({ [own.dimension]: 0 });
}
