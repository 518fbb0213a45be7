import { cached, cast, dense, elementwise, index, reduceGroups } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { unsuitable } from "@grib/errors";
import { withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { differenceUnits } from "@grib/units";
import { differenceMark } from "../../shared/temperature-sense";
import { checkNumbers } from "../../shared/value-type";
import { suffixed } from "../collapse/describe";
import type { StatisticOptions } from "../collapse/options";
import { countUp } from "../groups/partition";
import { relation } from "../reducers/moments";
import { separated } from "./amounts";
import { analyseTime } from "./analyse";
import { wholePeriod } from "./coverage";
import { separatedHours } from "./hours";
import { checkComparable } from "./reduction";
import { reportRunning, reportShort } from "./reports";

/** Options of `detrend`. */
export interface DetrendOptions extends Pick<
  StatisticOptions,
  "minValid" | "stamps" | "accumulation" | "treatAs" | "onWarning"
> {
  /** Whether to take away the slope alone, so that the result is still the same quantity. */
  readonly keepMean?: boolean;
}

/** Each point's series less its least-squares line in time, which is that of `trend`. */
export function detrend(cube: Cube, options: DetrendOptions = {}): Cube {
  checkNumbers(cube, "trend", options);
  const analysis = analyseTime(separatedHours(cube), ["trend"], options);
  const { axis, kind, series } = analysis;
  const { samples } = series;
  if (samples.length < 2) {
    throw unsuitable(`${series.name} has one time, and a trend needs two`);
  }
  const period = wholePeriod(samples, series);
  const groups = [{ ...period, period, samples }];
  checkComparable({ kind, series, groups }, "trend");
  reportShort(analysis, { groups, methods: ["trend"] }, options);
  reportRunning(analysis, options);

  const values = separated(analysis);
  const positions = Float64Array.from(
    samples,
    ({ start, end }) => ((start + end) / 2 - period.start) / (period.end - period.start),
  );
  const reducer = { ...relation, result: "line" as const, outputs: 3, weighted: false, positions };
  const precise = cast(values.data, "float64");
  const all = [{ indices: countUp(samples.length) }];
  const line = cached(
    reduceGroups(precise, { axis, groups: all, reducer, minValid: options.minValid }),
  );
  const before = values.shape.slice(0, axis).map(() => null);
  const [slope, meanTime, mean] = [0, 1, 2].map((part) => index(line, [...before, null, part]));
  const times = dense(
    positions,
    values.shape.map((length, at) => (at === axis ? length : 1)),
  );
  const rise = elementwise("multiply", slope, elementwise("subtract", times, meanTime));
  const level = elementwise("subtract", precise, rise);
  const data = cast(
    options.keepMean ? level : elementwise("subtract", level, mean),
    isFloat(cube.dtype) ? cube.dtype : "float64",
  );
  if (options.keepMean) {
    const attributes = { ...withoutRanges(values.attributes), detrended: "linear, mean kept" };
    const origin = values.origin && { ...values.origin, packingError: undefined };
    return values.with({ data, attributes, origin });
  }
  const result = withoutIdentity(values, {
    data,
    longName: `detrended ${cube.longName ?? cube.name}`,
    varName: suffixed(cube, "detrended"),
    units: differenceUnits(cube.units),
  });
  return result.with({ attributes: { ...result.attributes, ...differenceMark(result.units) } });
}
