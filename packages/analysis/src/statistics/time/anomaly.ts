import { cached, elementwise, index, lazy, maskInvalid, reduceGroups, reducers } from "@grib/array";
import type { LazyArray, Reducer } from "@grib/array";
import { GribError } from "@grib/errors";
import { timeCoordinate, withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { meanSeconds, nearestMonths, statedDuration } from "@grib/model/internal";
import { differenceUnits } from "@grib/units";
import { suffixed } from "../collapse/describe";
import { checkNumbers, meaningless } from "../../shared/value-type";
import { spread } from "../reducers/moments";
import { differenceMark } from "../../shared/temperature-sense";
import { onAxesOf, spreadOver } from "../weights/align";
import { cycleLengths } from "../weights/sizes";
import { separated } from "./amounts";
import { baseOf, groupNumbers, ruleOf } from "./anomaly-base";
import type { AnomalyOptions } from "./anomaly-base";
import { wholePeriod } from "./coverage";
import { separatedHours } from "./hours";
import { monthLengths } from "./periods";
import { checkComparable, sampleValues } from "./reduction";
import { reportRunning, reportShort } from "./reports";
import { analyseTime } from "./analyse";
import type { TimeAnalysis } from "./analyse";

/** The anomalies for which CF has a name. */
const NAMED = [
  "air_temperature",
  "air_pressure",
  "geopotential_height",
  "surface_temperature",
  "sea_water_temperature",
  "brightness_temperature",
];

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

function checkBaseMatches(own: TimeAnalysis, base: TimeAnalysis, options: AnomalyOptions): void {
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
  if (amountSpan(own) !== amountSpan(base)) {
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
  const own = analyseTime(separatedHours(cube), ["anomaly"], options);
  const rule = ruleOf(own, options);
  const base = baseOf(own, rule, options);
  checkBaseMatches(own, base.analysis, options);
  reportRunning(own, options);
  const values = separated(own);
  const numbers = groupNumbers(own, rule, base);
  const { axis, cube: source, dimension } = base.analysis;
  const others = onAxesOf(values, source.isel({ [dimension]: 0 })).dimensions;
  const normal = (reducer: Reducer): LazyArray => {
    const groups = [...base.groups.values()];
    const cycle = cached(
      reduceGroups(sampleValues(base.analysis), {
        axis,
        groups,
        reducer,
        minValid: options.minValid,
      }),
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
    ...differenceMark(result.units),
    anomaly_base: `${options.by ?? (rule ? "month-of-year" : "all")}, ${base.words}`,
  };
  const labelled = result.with({ attributes });
  const isSingle = timeCoordinate(cube)?.dimensions.length === 0;
  return isSingle ? labelled.isel({ [own.dimension]: 0 }) : labelled;
}
