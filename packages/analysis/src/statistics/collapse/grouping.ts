import { GribError, option } from "@grib/errors";
import { timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { byPeriod } from "../groups/by-period";
import { byCategory } from "../groups/categories";
import { countUp, sizeAlong } from "../groups/partition";
import type { Partition } from "../groups/partition";
import { PERIOD_CHOICES, periodRule } from "../groups/period-rule";
import type { PeriodRule } from "../groups/period-rule";
import { axisWindows, timeWindows } from "../groups/windows";
import { horizontalAxes } from "../../shared/horizontal-axes";
import { throwInvalidArgument } from "../../shared/invalid-argument";
import { shortName } from "../../shared/short-name";
import { seriesOf } from "../time/coverage";
import { checkSummed, isShort, reportRunning, reportShort, reportSparse } from "../time/reports";
import { analyseTime } from "../time/analyse";
import type { TimeAnalysis } from "../time/analyse";
import { checkTargets, collapsedCoordinates, methodNames, targetOf } from "./axes";
import type { Target } from "./axes";
import type { StatisticOptions } from "./options";

/** Which values of a cube go into each result. */
export interface Grouping {
  readonly partition: Partition;
  /** Further axes, all of which go into every result. */
  readonly across: readonly string[];
  /** What the cell method calls the reduced axes, other than a time series' own. */
  readonly names: readonly string[];
}

interface GroupRule {
  readonly rule?: PeriodRule;
  readonly labels?: readonly Coordinate[];
}

/** The most positions on reduced axes, each of which takes a number and a weight in memory. */
const MOST_POSITIONS = 2 ** 28;

/** Reads `by`: the name of a period goes before that of a coordinate. */
export function groupRuleOf(cube: Cube, options: StatisticOptions): GroupRule {
  const { by } = options;
  if (by === undefined) return {};
  const rule = typeof by === "string" ? periodRule(by, cube, options) : undefined;
  if (rule) return { rule };
  if (typeof by !== "string" || cube.findCoordinate(by)) {
    return { labels: [by].flat().map((name) => cube.coordinate(name)) };
  }
  const known = cube.coordinates.map(({ name }) => name).join(", ");
  return throwInvalidArgument(
    `cannot group by "${by}"; choose from ${PERIOD_CHOICES}, or a coordinate: ${known}`,
  );
}

/** One group of all positions. Horizontal axes are left to `Grouping.across` if others are reduced. */
function wholeAxes(cube: Cube, reduced: readonly string[]): Partition {
  const others = reduced.filter((name) => !horizontalAxes(cube).includes(name));
  const dimensions = others.length > 0 ? others : reduced;
  const groups = () => [{ indices: countUp(sizeAlong(cube, dimensions)) }];
  return { cube, dimensions, groups, coordinates: collapsedCoordinates(cube, dimensions) };
}

/** A series less the amounts at its ends that cover only part of a step. */
function withoutShort(analysis: TimeAnalysis, { onWarning }: StatisticOptions): TimeAnalysis {
  const { series, kind } = analysis;
  const whole = series.samples.filter((sample) => !isShort(sample, series));
  const count = series.samples.length - whole.length;
  if (kind.method !== "sum" || count === 0 || whole.length === 0) return analysis;
  const what = count === 1 ? "a total that covers" : `${count} totals that cover`;
  const message = `${series.name}: skipped ${what} less time than the others`;
  onWarning?.({ code: "short-amounts", message });
  return { ...analysis, series: seriesOf(series.name, whole, series.clock) };
}

function partitionOf(
  cube: Cube,
  {
    targets,
    rule,
    labels,
    methods,
  }: GroupRule & { targets: readonly Target[]; methods: readonly string[] },
  options: StatisticOptions,
): Partition {
  const window = typeof options.window === "number" ? { size: options.window } : options.window;
  const time = timeCoordinate(cube);
  const isTime = (target: Target): boolean =>
    target === time ||
    (time?.dimensions.length === 1 &&
      target.dimensions.length === 1 &&
      target.dimensions[0] === time.dimensions[0]);
  const isCycle = time?.climatological === true && time.size > 1;
  const analysis = () => analyseTime(cube, methods, options);
  if (labels)
    return byCategory(cube, labels, labels.every(isTime) && !isCycle ? analysis() : undefined);
  if (rule && isCycle) {
    const advice = "take it whole, or group it by one of its coordinates";
    throw new GribError(
      "mismatch",
      `${shortName(cube)} is a climatology, which has no periods; ${advice}`,
    );
  }
  const inTime = !isCycle && (rule !== undefined || targets.some(isTime));
  const reduced = cube.dimensions.filter((name) =>
    targets.some((each) => each.dimensions.includes(name)),
  );
  if (inTime) {
    const own = analysis();
    if (window) return timeWindows(own, window, options);
    // A day's total needs every hour's total, and its maximum needs every hour's maximum.
    const needsAll = methods.some(
      (method) =>
        /^(sum|integral)$/.test(method) || (/^m..imum$/.test(method) && method === own.kind.method),
    );
    const skips = options.incomplete === "skip" && !rule && !methods.includes("sum");
    return byPeriod(skips ? withoutShort(own, options) : own, rule, { ...options, needsAll });
  }
  if (!window) return wholeAxes(cube, reduced);
  if (reduced.length === 1) return axisWindows(cube, reduced[0], window);
  return throwInvalidArgument(
    `a window moves along one axis, not ${reduced.join(" and ") || "a single point"}`,
  );
}

/** Refuses axes that are too large to list. The horizontal ones are listed apart from the others. */
function checkPositions(cube: Cube, targets: readonly Target[]): void {
  const reduced = cube.dimensions.filter((name) =>
    targets.some((each) => each.dimensions.includes(name)),
  );
  const horizontal = horizontalAxes(cube);
  for (const isHorizontal of [true, false]) {
    const axes = reduced.filter((name) => horizontal.includes(name) === isHorizontal);
    if (sizeAlong(cube, axes) <= MOST_POSITIONS) continue;
    const reason = `${shortName(cube)} has ${sizeAlong(cube, axes)} positions along ${axes.join(" and ")}`;
    throw new GribError("limit", `${reason}, and a statistic takes at most ${MOST_POSITIONS}`);
  }
}

/** Works out what the options mean for a cube, for statistics with these cell methods. */
export function groupValues(
  input: Cube,
  methods: readonly string[],
  options: StatisticOptions,
): Grouping {
  if (options.by !== undefined && options.window !== undefined) {
    throwInvalidArgument(
      `${option("by")} and ${option("window")} cannot be combined; take one statistic of the other's result`,
    );
  }
  const grouping = groupRuleOf(input, options);
  const words = [options.over ?? (grouping.labels ? [] : "time")].flat();
  if (words.length === 0 && options.by === undefined)
    throwInvalidArgument("over names nothing to reduce");
  const targets = words.map((word) => targetOf(input, word));
  checkTargets(input, targets);
  checkPositions(input, [...targets, ...(grouping.labels ?? [])]);
  const partition = partitionOf(input, { ...grouping, targets, methods }, options);
  const { cube, dimensions, time } = partition;
  if (time) {
    const { analysis, groups } = time;
    reportRunning(analysis, options);
    reportSparse(analysis, { groups, methods }, options);
    reportShort(analysis, { groups, methods }, options);
    if (methods.includes("sum")) checkSummed(analysis, options);
  }

  const isReduced = (name: string) => targets.some((target) => target.dimensions.includes(name));
  const across = cube.dimensions.filter((name) => isReduced(name) && !dimensions.includes(name));
  const scalars = targets
    .filter(
      (target) =>
        target.dimensions.length === 0 && target.name !== time?.analysis.time.coordinate.name,
    )
    .map(({ name }) => name);
  const names = [...methodNames(cube, time ? across : [...dimensions, ...across]), ...scalars];
  return { partition, across, names };
}
