import { dense, elementwise, index, reshape, where } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { withoutAccumulation } from "@grib/codes/internal";
import { GribError, option, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import {
  amountSeconds,
  convertUnits,
  timeAxis,
  timeCoordinate,
  withoutIdentity,
} from "@grib/model";
import type { Cube } from "@grib/model";
import { acrossBridge, amountsIn, bridgeOf, withoutRanges } from "@grib/model/internal";
import { divideUnits, multiplyUnits } from "@grib/units";
import { suffixed, withoutSteps } from "../collapse/describe";
import { withinRuns } from "../collapse/runs";
import { shortName } from "../../shared/short-name";
import { separatedHours } from "./hours";
import { NEVER_NEGATIVE } from "./never-negative";
import { sampleValues } from "./reduction";
import { checkSummed, reportRunning } from "./reports";
import { checkDisjoint } from "./samples";
import type { StampOptions } from "./stamps";
import { lengthOf, longStarts } from "./step";
import { analyseTime, timesOf } from "./analyse";
import type { TimeAnalysis } from "./analyse";
import { totalMethods } from "./value-kind";
import type { MeanAmount } from "./value-kind";

/** Options of `deaccumulate`. */
export interface DeaccumulateOptions extends StampOptions {
  /** Whether to pass the result through `clipNegatives`. */
  readonly clip?: boolean;
}

/** One value for each sample, in order of time, each with the bounds of its own interval. */
export function separated(analysis: TimeAnalysis): Cube {
  const { cube, time, dimension, axis, series } = analysis;
  const { samples } = series;
  const isRunning = samples.some(({ less }) => less);
  const order = samples.map((sample) => sample.index);
  const sorted = cube.isel({ [dimension]: order });
  const spans = samples.map(({ start, end, index }) => ({
    start,
    end,
    point: isRunning ? end : time.points[index],
  }));
  const bounded =
    series.length > 0 ? sorted.withCoordinate(timesOf(time, spans, [dimension])) : sorted;
  if (!isRunning) return bounded;
  const error = analysis.kind.method === "sum" ? cube.origin?.packingError : undefined;
  return withoutSteps(bounded, samples[0].start).with({
    data: index(sampleValues(analysis), [...cube.shape.slice(0, axis).map(() => null), order]),
    codes: withoutAccumulation(cube.codes),
    attributes: withoutRanges(cube.attributes),
    origin: cube.origin && {
      ...cube.origin,
      packingError: error === undefined ? undefined : 2 * error,
    },
  });
}

/** Applies a change to the series of a cube, or to that of each of its runs. */
export function ofSeries(
  cube: Cube,
  options: StampOptions,
  change: (analysis: TimeAnalysis) => Cube,
): Cube {
  return withinRuns(separatedHours(cube), options, (run, each) => {
    const analysis = analyseTime(run, [], each);
    const changed = change(analysis);
    return [
      run.dimensions.includes(analysis.dimension)
        ? changed
        : changed.isel({ [analysis.dimension]: 0 }),
    ];
  })[0];
}

/** The cube with any running totals or means taken apart; else the cube itself. */
export function withoutRunningTotals(input: Cube, options: StampOptions): Cube {
  const cube = separatedHours(input);
  const time = timeAxis(cube);
  if (time?.dimension === undefined || time.coordinate.climatological) return cube;
  const analysis = analyseTime(cube, [], { ...options, onWarning: undefined });
  return analysis.series.samples.some(({ less }) => less) ? separated(analysis) : cube;
}

/**
 * Makes 0 of values that are below it by no more than packing can explain, or than `within`. Those
 * further below stay. Without `within`, it refuses a quantity that is not known never to be negative.
 */
export function clipNegatives(cube: Cube, { within }: { readonly within?: number } = {}): Cube {
  const name = shortName(cube);
  const advice = `say how far below zero a value may be, with ${option("within")}`;
  if (
    within === undefined &&
    !NEVER_NEGATIVE.test(`${cube.standardName} ${cube.longName} ${cube.varName}`)
  ) {
    throw new GribError("mismatch", `${name} may truly be negative; if not, ${advice}`);
  }
  const error = within ?? cube.origin?.packingError;
  if (error === undefined) throw unsuitable(`the packing error of ${name} is not known; ${advice}`);
  if (!(error >= 0))
    throw new GribError("invalid-argument", `${option("within")} must be 0 or more, not ${error}`);
  const { data } = cube;
  if (!isFloat(data.dtype) && error < 1) return cube;
  const isSlight = elementwise(
    "and",
    elementwise("less", data, 0),
    elementwise("greaterEqual", data, -error),
  );
  return cube.with({ data: where(isSlight, 0, data) });
}

/**
 * Turns totals or means that run on from the start of a forecast into those of each step. Amounts
 * over separate intervals stay as they are. A step 0, which covers no time, is left out.
 */
export function deaccumulate(cube: Cube, options: DeaccumulateOptions = {}): Cube {
  const result = ofSeries(cube, options, (analysis) => {
    const { kind, series } = analysis;
    if (!kind.isAdditive) {
      throw new GribError(
        "mismatch",
        `${series.name} holds no totals or means over intervals of time`,
      );
    }
    checkDisjoint(series.samples, series.name, series.clock);
    return separated(analysis);
  });
  return options.clip ? clipNegatives(result) : result;
}

/** The cube with the bounds of each value's own interval, and any running totals taken apart. */
function stepwise(cube: Cube, options: StampOptions): Cube {
  if (timeCoordinate(cube)?.climatological) return separatedHours(cube);
  return ofSeries(cube, options, (analysis) => {
    reportRunning(analysis, options);
    return separated(analysis);
  });
}

/**
 * As `convertUnits`, but where amounts become rates or rates amounts, each is that of its own step:
 * running totals are taken apart first, and totals without bounds are given them.
 */
export function toUnits(cube: Cube, units: string, options: StampOptions = {}): Cube {
  const isOverTime = Boolean(bridgeOf(cube, units)?.toRate) && timeCoordinate(cube) !== undefined;
  return convertUnits(isOverTime ? stepwise(cube, options) : cube, units);
}

/** Labels the mean of amounts over unequal intervals as the rate that it is. */
export function meanOfUnequal(
  mean: Cube,
  { series }: TimeAnalysis,
  { onWarning }: WarningOptions,
): Cube {
  const { name, samples, length, isEven } = series;
  const usual = samples.filter((each) => lengthOf(each) === length).length;
  if (isEven || usual + longStarts(series).size >= 0.9 * samples.length) return mean;
  const [unit, scale] = length < 86400 ? (["h", 3600] as const) : (["day", 86400] as const);
  const units = divideUnits(mean.units, unit);
  const message = `${name}: the amounts cover different lengths of time, so their mean is a rate, in ${units}`;
  onWarning?.({ code: "mean-rate", severity: "note", message });
  return acrossBridge(mean, units, { toRate: 1, toDepth: 0, scale });
}

/** Amounts as their mean rates per second: totals, running totals, or means of amounts. */
export function toRate(cube: Cube, options: StampOptions = {}): Cube {
  const amounts = stepwise(cube, options);
  if (!amountSeconds(amounts)) {
    throw new GribError("mismatch", `${shortName(cube)} holds no amounts over intervals of time`);
  }
  const bridge = { toRate: 1, toDepth: 0, scale: 1 };
  const rates = acrossBridge(amounts, divideUnits(cube.units, "s"), bridge);
  return withoutIdentity(rates, {
    standardName: rates.standardName,
    longName: `mean rate of ${cube.longName ?? cube.name}`,
    varName: suffixed(cube, "rate"),
  });
}

/** The unit of time that a rate is per, as it is spelled there, and its seconds. */
function timeUnitOf(units: string): [string, number] {
  const word = /(?:\/\s*(days?|d|hours?|hr?)\b(?!\d)|\b(days?|d|hours?|hr?)(?:\^|\*\*)?-1\b)/.exec(
    units,
  );
  const unit = word?.at(1) ?? word?.at(2);
  return unit === undefined ? ["s", 1] : [unit, unit.startsWith("d") ? 86400 : 3600];
}

/** Means of amounts as the total over each interval. */
function totalsOf(analysis: TimeAnalysis, amount: MeanAmount): Cube {
  const { series, kind, axis } = analysis;
  const cube = separated(analysis);
  const counts = Float64Array.from(series.samples, (each) => amountsIn(each, amount, series.clock));
  const shape = cube.shape.map((length, at) => (at === axis ? length : 1));
  return cube.with({
    data: elementwise("multiply", cube.data, reshape(dense(counts), shape)),
    cellMethods: totalMethods(kind, amount),
    attributes: withoutRanges(cube.attributes),
    origin: cube.origin && { ...cube.origin, packingError: undefined },
  });
}

/** Mean rates, or means of daily amounts, as the total over each interval. Totals stay as they are. */
export function toAmount(cube: Cube, options: StampOptions = {}): Cube {
  return ofSeries(cube, options, (analysis) => {
    const { method, amount } = analysis.kind;
    if (method === "sum") return separated(analysis);
    if (analysis.series.length === 0 || (method !== undefined && method !== "mean")) {
      const reason = `${analysis.series.name} holds no means over intervals of time`;
      throw new GribError("mismatch", `${reason}; take a mean or an integral by some period`);
    }
    if (amount) {
      checkSummed(analysis, options);
      return totalsOf(analysis, amount);
    }
    const [unit, length] = timeUnitOf(cube.units);
    const bridge = { toRate: -1, toDepth: 0, scale: 1 / length };
    const totals = acrossBridge(separated(analysis), multiplyUnits(cube.units, unit), bridge);
    return withoutIdentity(totals, {
      standardName: totals.standardName,
      longName: `total of ${cube.longName ?? cube.name}`,
      varName: suffixed(cube, "total"),
    });
  });
}
