import { dense } from "@grib/array";
import { multiplyUnits } from "@grib/units";
import { sizeAlong } from "../groups/partition";
import { horizontalAxes } from "../../shared/horizontal-axes";
import { shortName } from "../../shared/short-name";
import { amountCount, stepShare } from "../time/reduction";
import type { Sample } from "../time/samples";
import type { TimeAnalysis } from "../time/analyse";
import { TIME_WEIGHTS } from "../weights/sizes";
import type { Factor } from "../weights/sizes";
import { chosenFactors, usualFactors, varies } from "../weights/weights";
import type { Grouping } from "./grouping";
import type { Outcome } from "./describe";
import type { StatisticOptions } from "./options";
import type { StatisticContext, Statistic } from "./statistic";

/** A statistic, together with the weights that it uses on one cube. */
export interface Calculation {
  readonly statistic: Statistic;
  readonly context: StatisticContext;
  readonly factors: readonly Factor[];
  /** What the values are multiplied by first. */
  readonly rescale?: Factor;
  /** Whether its weights differ from the other statistics', so that it needs its own pass. */
  readonly isApart: boolean;
}

/** A number for each sample of a series, and 1 for any other time. */
function sampleFactor(
  { cube, dimension, series }: TimeAnalysis,
  of: (sample: Sample) => number,
): Factor {
  const values = new Float64Array(sizeAlong(cube, [dimension])).fill(1);
  for (const sample of series.samples) values[sample.index] = of(sample);
  return { data: dense(values), dimensions: [dimension], units: "1", label: "" };
}

/**
 * The extra weights that amounts need. In a sum, a monthly mean of daily totals is multiplied by its
 * days. In a mean, a total over half a step is doubled to a whole step and given half the weight.
 */
function amountFactors(
  { method }: Statistic,
  { partition: { time } }: Grouping,
): { factors: Factor[]; rescale?: Factor } {
  if (!time) return { factors: [] };
  const { analysis, groups } = time;
  const count = method === "sum" && amountCount(analysis);
  if (count) return { factors: [sampleFactor(analysis, count)] };
  const share = method === "mean" && stepShare({ ...analysis, groups });
  if (!share) return { factors: [] };
  const rescale = sampleFactor(analysis, (sample) => 1 / share(sample));
  return { factors: [sampleFactor(analysis, share)], rescale };
}

/** Chooses the weights of each statistic. */
export function calculationsOf(
  statistics: readonly Statistic[],
  grouping: Grouping,
  { weights }: StatisticOptions,
): Calculation[] {
  const { partition, across } = grouping;
  const reduced = [...partition.dimensions, ...across];
  const found = new Map<boolean, Factor[]>();
  const factorsFor = (absolute: boolean): Factor[] => {
    const weighing = { partition, reduced, absolute };
    const factors =
      found.get(absolute) ??
      (weights === undefined ? usualFactors(weighing) : chosenFactors(weights, weighing));
    found.set(absolute, factors);
    return factors;
  };
  return statistics.map((statistic) => {
    const { weighs, scales = false } = statistic;
    const heeds = weighs !== "never" && (weighs !== "asked" || weights !== undefined);
    const own = heeds ? factorsFor(scales) : [];
    const { rescale, factors: ofAmounts } = amountFactors(statistic, grouping);
    // An amount's share of a step already weighs it by its length, so the usual time weights go.
    const others = rescale ? own.filter(({ label }) => label !== TIME_WEIGHTS) : own;
    const factors = [...others, ...ofAmounts];
    const weighted = factors.length > 0 || (weighs !== "never" && partition.isWeighted === true);
    const weightUnits = scales
      ? own.reduce((units, each) => multiplyUnits(units, each.units), "1")
      : "1";
    return {
      statistic,
      factors,
      context: { ...grouping, weighted, weightUnits },
      rescale,
      isApart: (scales && factors.length > 0) || rescale !== undefined,
    };
  });
}

/** What the cell methods say of the weights. CF's mean in time implies weighting by length. */
export function weightingOf(
  { statistic, context, factors }: Calculation,
  options: StatisticOptions,
): Outcome["weighting"] {
  const { partition, across } = context;
  const { cube, time } = partition;
  if (statistic.weighs === "never") return {};
  const heeded = factors.filter(
    (factor) => factor.label !== "" && (statistic.scales || varies(factor)),
  );
  const words = (some: readonly Factor[]) =>
    some.length === 0 ? undefined : `weighted by ${some.map(({ label }) => label).join(" and ")}`;
  const notable = heeded.filter(({ label }) => label !== TIME_WEIGHTS);
  if (notable.length > 0 && !statistic.scales) {
    const message = `${shortName(cube)}: the ${statistic.method.replaceAll("_", " ")} is ${words(notable)}`;
    options.onWarning?.({ code: "weights", severity: "note", message });
  }
  const inTime = heeded.filter(({ dimensions }) =>
    dimensions.some((name) => name === time?.analysis.dimension),
  );
  const others = heeded.filter((factor) => !inTime.includes(factor));
  const isUsual = statistic.weighs === "usual" && !statistic.scales;
  const series = time?.analysis.series;
  const isUneven = series && (!series.uniform || (series.length === 0 && series.pattern?.monthly));
  const ignoresTime = isUsual && isUneven && options.weights !== undefined && inTime.length === 0;
  const isArea = horizontalAxes(cube).some((name) =>
    [...partition.dimensions, ...across].includes(name),
  );
  const ignoresArea = isUsual && isArea && factors.every((factor) => inTime.includes(factor));
  return {
    ofTime: ignoresTime
      ? "unweighted"
      : words(
          inTime.filter(({ units }) => units !== "s" || (!isUsual && statistic.weighs !== "size")),
        ),
    ofOthers: ignoresArea ? "unweighted" : words(others),
  };
}
