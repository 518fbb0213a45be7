import { dense } from "@grib/array";
import { multiplyUnits } from "@grib/units";
import { horizontalAxes } from "../horizontal-axes";
import { shortName } from "../short-name";
import { timeFactor } from "../weights/sizes";
import type { Factor } from "../weights/sizes";
import { chosenFactors, plainValues, usualFactors, varies } from "../weights/weights";
import type { Arrangement } from "./arrange";
import type { Outcome } from "./describe";
import type { StatisticOptions } from "./options";
import type { Setting, Statistic } from "./statistic";

/** A statistic with its weights settled. */
export interface Job {
  readonly statistic: Statistic;
  readonly setting: Setting;
  readonly factors: readonly Factor[];
  /** Whether its weights are not those of the others, so that it needs a pass of its own. */
  readonly isApart: boolean;
}

/** For a total of amounts stated per day or hour: how many of those each sample covers. */
function amountFactors({ method }: Statistic, { partition: { time } }: Arrangement): Factor[] {
  const amount = time?.study.kind.amount;
  if (!time || !amount || method !== "sum") return [];
  const factor = timeFactor(time.study);
  const counts = plainValues(factor)?.map((seconds) => seconds / amount.seconds) ?? [];
  return [{ ...factor, data: dense(counts), units: "1", label: "" }];
}

/** Settles the weights of each statistic. */
export function jobsOf(
  statistics: readonly Statistic[],
  arrangement: Arrangement,
  { weights }: StatisticOptions,
): Job[] {
  const { partition, across } = arrangement;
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
    const factors = [...own, ...amountFactors(statistic, arrangement)];
    const weighted = factors.length > 0 || (weighs !== "never" && partition.isWeighted === true);
    const weightUnits = scales
      ? own.reduce((units, each) => multiplyUnits(units, each.units), "1")
      : "1";
    return {
      statistic,
      factors,
      setting: { ...arrangement, weighted, weightUnits },
      isApart: scales && factors.length > 0,
    };
  });
}

/** What the cell methods say of the weights. That a mean in time goes by length needs no saying. */
export function weightingOf(
  { statistic, setting, factors }: Job,
  options: StatisticOptions,
): Outcome["weighting"] {
  const { partition, across } = setting;
  const { cube, time } = partition;
  if (statistic.weighs === "never") return {};
  const heeded = factors.filter(
    (factor) => factor.label !== "" && (statistic.scales || varies(factor)),
  );
  const words = (some: readonly Factor[]) =>
    some.length === 0 ? undefined : `weighted by ${some.map(({ label }) => label).join(" and ")}`;
  if (heeded.length > 0 && !statistic.scales) {
    const message = `${shortName(cube)}: the ${statistic.method.replaceAll("_", " ")} is ${words(heeded)}`;
    options.onWarning?.({ code: "weights", severity: "note", message });
  }
  const inTime = heeded.filter(({ dimensions }) =>
    dimensions.some((name) => name === time?.study.dimension),
  );
  const others = heeded.filter((factor) => !inTime.includes(factor));
  const isUsual = statistic.weighs === "usual" && !statistic.scales;
  const series = time?.study.series;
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
