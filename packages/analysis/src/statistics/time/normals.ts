// What `anomaly` and `applyClimatology` share: a series, and its base's value for each of its times.
import { cached, index, lazy, reduceGroups } from "@grib/array";
import type { LazyArray, Reducer } from "@grib/array";
import { GribError } from "@grib/errors";
import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { meanSeconds, nearestMonths, statedDuration } from "@grib/model/internal";
import { checkNumbers, meaningless } from "../../shared/value-type";
import { onAxesOf, spreadOver } from "../weights/align";
import { cycleLengths } from "../weights/sizes";
import { separated } from "./amounts";
import { analyseTime } from "./analyse";
import type { TimeAnalysis } from "./analyse";
import { baseOf, cycleName, groupNumbers, ruleOf, withCycleStated } from "./anomaly-base";
import type { BaseOptions } from "./anomaly-base";
import { wholePeriod } from "./coverage";
import { separatedHours } from "./hours";
import { monthLengths } from "./periods";
import { checkComparable, sampleValues } from "./reduction";
import { reportRunning, reportShort } from "./reports";

/** A series beside its base. */
export interface Normals {
  /** The series in order of time, with running totals taken apart. */
  readonly values: Cube;
  /** The base, in the units that its normals have. */
  readonly base: Cube;
  /** The cycle and the base period, such as `month-of-year, 1991 to 2021`. */
  readonly description: string;
  /** A statistic of the base's month, day, season or hour, for each of the values. */
  normal(reducer: Reducer): LazyArray;
  /** A result with the time as the input had it: a scalar again, if it was one. */
  restore(result: Cube): Cube;
}

/** What each of a series' amounts covers, in words that are equal for equal times. */
function amountSpan({ cube, kind, series, time }: TimeAnalysis): string | undefined {
  const { coordinate } = time;
  const total = cube.cellMethods.find(
    ({ method, coordinates }) => method === "sum" && coordinates.includes("time"),
  );
  if (!total) return undefined;
  const { clock } = series;
  const stated =
    statedDuration(total.period) ?? (coordinate.climatological ? undefined : series.step);
  if (!total.period && !coordinate.climatological && kind.method !== "sum") return undefined;
  const seconds = stated ? meanSeconds(stated, clock) : cycleLengths(cube, coordinate)[0];
  const months = nearestMonths({ start: 0, end: seconds }, clock);
  return seconds >= monthLengths(time.calendar).least ? `${months} months` : `${seconds} s`;
}

function checkBaseMatches(own: TimeAnalysis, base: TimeAnalysis, options: BaseOptions): void {
  const { cube, kind, series } = own;
  checkNumbers(cube, "anomaly", options);
  if (options.standardize && cube.coordinates.some(({ grid }) => grid?.kind === "spectral")) {
    throw meaningless(cube, "standardized anomaly", [
      "spectral coefficients",
      "transform them to a grid first",
    ]);
  }
  const period = wholePeriod(series.samples, series);
  const groups = [{ ...period, period, samples: series.samples }];
  checkComparable({ kind, series, groups }, "anomaly");
  reportShort(own, { groups, methods: ["anomaly"] }, options);
  if (!options.isFactor && amountSpan(own) !== amountSpan(base)) {
    throw new GribError(
      "mismatch",
      `${series.name} and its base hold amounts over different lengths of time`,
    );
  }
}

/** Pairs each time of a cube with its place in the cycle of a base. Nothing is read. */
export function normalsOf(cube: Cube, given: BaseOptions): Normals {
  const stated = withCycleStated(given.base);
  const options = { ...given, base: stated, by: given.by ?? cycleName(stated) };
  const own = analyseTime(separatedHours(cube), ["anomaly"], options);
  const rule = ruleOf(own, options);
  const base = baseOf(own, rule, options);
  checkBaseMatches(own, base.analysis, options);
  reportRunning(own, options);
  const values = separated(own);
  const numbers = groupNumbers(own, rule, base);
  const { axis, cube: source, dimension } = base.analysis;
  const others = onAxesOf(values, source.isel({ [dimension]: 0 })).dimensions;
  const isSingle = timeCoordinate(cube)?.dimensions.length === 0;
  return {
    values,
    base: source,
    description: `${options.by ?? (rule ? "month-of-year" : "all")}, ${base.words}`,
    normal(reducer) {
      const groups = [...base.groups.values()];
      const { minValid } = options;
      const cycle = cached(
        reduceGroups(sampleValues(base.analysis), { axis, groups, reducer, minValid }),
      );
      const data = index(cycle, [...others.slice(0, axis).map(() => null), numbers]);
      const dimensions = others.toSpliced(axis, 0, own.dimension);
      return lazy(spreadOver({ data, dimensions }, values, values.dimensions));
    },
    restore: (result) => (isSingle ? result.isel({ [own.dimension]: 0 }) : result),
  };
}
