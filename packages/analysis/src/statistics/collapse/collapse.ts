import { elementwise, index, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { meanOfUnequal } from "../time/amounts";
import { checkHours, foldHours } from "../time/hours";
import { checkComparable, reduceRunning, sampleValues } from "../time/reduction";
import { spreadOver } from "../weights/align";
import { plainValues, varies } from "../weights/weights";
import { groupValues } from "./grouping";
import { resultCube } from "./describe";
import { calculationsOf, weightingOf } from "./calculations";
import type { Calculation } from "./calculations";
import { reduction } from "./reduction-axes";
import { forValueType } from "./for-value-type";
import { inOnePass } from "./one-pass";
import type { StatisticOptions } from "./options";
import { preparedInput } from "./prepare";
import { isWithinRuns, withinRuns } from "./runs";
import type { Statistic } from "./statistic";

/**
 * A sum or mean of running totals over periods. It reads only the ends of each run, so that the packing
 * errors of the totals between do not add up. Where that cannot be, they are taken apart first.
 */
function fromRunEnds(
  { statistic, context, rescale }: Calculation,
  options: StatisticOptions,
  isAlone: boolean,
): LazyArray | undefined {
  const { partition, across } = context;
  const { time } = partition;
  const { method } = statistic;
  if (!time?.analysis.series.samples.some(({ less }) => less)) return undefined;
  if (method !== "sum" && method !== "mean") return undefined;
  const { analysis, groups } = time;
  const isByPeriod = time.isPeriods && across.length === 0 && !time.cycle?.single;
  const isUsual =
    (options.weights === undefined || (options.weights === "length" && method === "mean")) &&
    statistic.reducer({ ...context, weighted: true }) === reducers[method];
  // It takes a pass of its own, which a rescaled mean needs in any case.
  if (!isByPeriod || !isUsual || analysis.kind.isMoving || !(isAlone || rescale)) return undefined;
  const data = reduceRunning({ ...analysis, groups }, method);
  return partition.dimension === undefined
    ? index(data, [...analysis.data.shape.slice(0, analysis.axis).map(() => null), 0])
    : data;
}

/** The values of each calculation, from as few passes over the data as their weights allow. */
function compute(
  calculations: readonly Calculation[],
  { minValid }: StatisticOptions,
): Map<Calculation, LazyArray> {
  if (calculations.length === 0) return new Map();
  const { cube, time } = calculations[0].context.partition;
  const values = time ? sampleValues(time.analysis) : cube.data;
  const pass = (sharing: readonly Calculation[]): [Calculation, LazyArray][] => {
    if (sharing.length === 0) return [];
    const { statistic, context, factors, rescale } =
      sharing.find((calculation) => calculation.factors.length > 0) ?? sharing[0];
    const run = reduction(context, {
      values: rescale
        ? elementwise("multiply", values, spreadOver(rescale, cube, cube.dimensions))
        : values,
      factors: statistic.scales ? factors : factors.filter(varies),
      companion: statistic.companion,
      minValid,
    });
    const parts = sharing.map((calculation) => calculation.statistic.reducer(calculation.context));
    return (parts.length === 1 ? [run(parts[0])] : inOnePass(parts, run)).map((data, i) => [
      sharing[i],
      data,
    ]);
  };
  // An unweighted statistic can share the pass of a weighted one and ignore the weights. It cannot
  // if a weight may be missing, which would drop its sample, or if a window has weights of its own.
  const masks =
    calculations[0].context.partition.isWeighted ||
    calculations.some(({ factors }) => factors.some((factor) => !plainValues(factor)));
  const shared = calculations.filter(({ isApart }) => !isApart);
  return new Map([
    ...pass(shared.filter(({ factors }) => !masks || factors.length > 0)),
    ...pass(shared.filter(({ factors }) => masks && factors.length === 0)),
    ...calculations.filter(({ isApart }) => isApart).flatMap((calculation) => pass([calculation])),
  ]);
}

function checkTimes({ statistic: { method, weighs, suits }, context }: Calculation): void {
  const { time } = context.partition;
  if (!time) return;
  const { kind, series } = time.analysis;
  if (weighs === "size" && (kind.method === "sum" || kind.amount)) {
    throw new GribError(
      "mismatch",
      `${series.name} holds amounts, which are integrals in time already; take their sum`,
    );
  }
  if (method !== "sum" && method !== "mean" && suits !== "any")
    checkComparable({ kind, series, groups: time.groups }, method);
}

function collapseSeries(
  cube: Cube,
  wanted: readonly Statistic[],
  options: StatisticOptions,
): Cube[] {
  const methods = wanted.map(({ method }) => method);
  const grouping = groupValues(cube, methods, options);
  const reduced = [...grouping.partition.dimensions, ...grouping.across];
  const isReduced = grouping.names.includes("hour_of_day");
  const usesHours = isReduced || grouping.partition.time !== undefined;
  if (usesHours) checkHours(cube, { methods, isReduced }, options);
  const statistics = wanted.map((statistic) =>
    forValueType(statistic, cube, { ...options, reduced }),
  );
  const calculations = calculationsOf(statistics, grouping, options);
  const stored = calculations.map((calculation) =>
    fromRunEnds(calculation, options, calculations.length === 1),
  );
  const rest = calculations.filter((_, i) => !stored[i]);
  rest.forEach(checkTimes);
  const computed = compute(rest, options);
  return calculations.flatMap((calculation, i) => {
    const data = stored[i] ?? computed.get(calculation);
    if (!data) return [];
    const { statistic, context, rescale } = calculation;
    const result = resultCube(statistic, context, {
      data,
      weighting: weightingOf(calculation, options),
    });
    const analysis = rescale && context.partition.time?.analysis;
    if (analysis) return meanOfUnequal(result, analysis, options);
    return usesHours && options.weights === undefined ? foldHours(result, cube) : result;
  });
}

/** Statistics of a cube, one cube for each. Nothing is read. */
export function collapse(
  cube: Cube,
  wanted: readonly Statistic[],
  options: StatisticOptions,
): Cube[] {
  if (isWithinRuns(cube, options)) {
    return withinRuns(cube, options, (run, each) => collapse(run, wanted, each));
  }
  const shared = preparedInput(cube, options);
  const inputs = wanted.map((statistic) => statistic.input?.(shared, options) ?? shared);
  const together = wanted.filter((_, i) => inputs[i] === shared);
  const results = together.length > 0 ? collapseSeries(shared, together, options) : [];
  // A statistic's own input already has bounds, so the options that would give them are dropped.
  const settled = { ...options, accumulation: undefined, stamps: undefined };
  return wanted.map((statistic, i) =>
    inputs[i] === shared
      ? results[together.indexOf(statistic)]
      : collapseSeries(inputs[i], [statistic], settled)[0],
  );
}
