import { dense, index, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { multiplyUnits } from "@grib/units";
import { checkComparable, reduceSeries, sampleValues } from "../time/reduction";
import { shortName } from "../time/study";
import { TIME_METHODS } from "../time/value-kind";
import { timeFactor } from "../weights/sizes";
import type { Factor } from "../weights/sizes";
import { chosenFactors, plainValues, usualFactors, varies } from "../weights/weights";
import { arrange } from "./arrange";
import type { Arrangement } from "./arrange";
import { horizontalAxes } from "./axes";
import { resultCube } from "./describe";
import type { Outcome } from "./describe";
import { reduction } from "./layout";
import { suited } from "./nature";
import { inOnePass } from "./one-pass";
import type { StatisticOptions } from "./options";
import { isWithinRuns, withinRuns } from "./runs";
import type { Setting, Statistic } from "./statistic";

/** A statistic with its weights settled. */
interface Job {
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

function jobsOf(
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
function weightingOf(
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

/**
 * A mean, sum or extreme over periods, straight from the stored values: packed fields are not
 * decoded, and of running totals only the ends are read. Among several, only where that matters.
 */
function fromStored(
  { statistic, setting }: Job,
  options: StatisticOptions,
  isAlone: boolean,
): LazyArray | undefined {
  const { partition, across } = setting;
  const { time } = partition;
  const method = TIME_METHODS.find((known) => known === statistic.method);
  if (!method || !time?.isPeriods || across.length > 0 || time.cycle?.single) return undefined;
  const { study, groups } = time;
  const isUsual =
    options.weights === undefined ||
    statistic.weighs === "never" ||
    (options.weights === "length" && method === "mean");
  if (
    !isUsual ||
    study.kind.isMoving ||
    statistic.reducer({ ...setting, weighted: true }) !== reducers[method]
  )
    return undefined;
  const rescales =
    method === "mean" &&
    study.kind.method === "sum" &&
    (!study.series.uniform || study.series.pattern?.monthly);
  if (!isAlone && !rescales) return undefined;
  const data = reduceSeries({ ...study, groups, minValid: options.minValid }, method);
  return partition.dimension === undefined
    ? index(data, [...study.data.shape.slice(0, study.axis).map(() => null), 0])
    : data;
}

/** The values of each job, from as few passes over the data as their weights allow. */
function compute(jobs: readonly Job[], { minValid }: StatisticOptions): Map<Job, LazyArray> {
  if (jobs.length === 0) return new Map();
  const { cube, time } = jobs[0].setting.partition;
  const values = time ? sampleValues(time.study) : cube.data;
  const pass = (sharing: readonly Job[]): [Job, LazyArray][] => {
    if (sharing.length === 0) return [];
    const { statistic, setting, factors } =
      sharing.find((job) => job.factors.length > 0) ?? sharing[0];
    const run = reduction(setting, {
      values,
      factors: statistic.scales ? factors : factors.filter(varies),
      companion: statistic.companion,
      minValid,
    });
    const parts = sharing.map((job) => job.statistic.reducer(job.setting));
    return (parts.length === 1 ? [run(parts[0])] : inOnePass(parts, run)).map((data, i) => [
      sharing[i],
      data,
    ]);
  };
  // Where a weight is missing so is the sample, but only for the statistics that heed weights.
  const masks = jobs.some(({ factors }) => factors.some((factor) => !plainValues(factor)));
  const shared = jobs.filter(({ isApart }) => !isApart);
  return new Map([
    ...pass(shared.filter(({ factors }) => !masks || factors.length > 0)),
    ...pass(shared.filter(({ factors }) => masks && factors.length === 0)),
    ...jobs.filter(({ isApart }) => isApart).flatMap((job) => pass([job])),
  ]);
}

function checkTimes({ statistic: { method, weighs, suits }, setting }: Job): void {
  const { time } = setting.partition;
  if (!time) return;
  const { kind, series } = time.study;
  if (weighs === "size" && (kind.method === "sum" || kind.amount)) {
    throw new GribError(
      "mismatch",
      `${series.name} holds amounts, which are integrals in time already; take their sum`,
    );
  }
  if (method !== "sum" && suits !== "any")
    checkComparable({ kind, series, groups: time.groups }, method);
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
  const arrangement = arrange(
    cube,
    wanted.map(({ method }) => method),
    options,
  );
  const reduced = [...arrangement.partition.dimensions, ...arrangement.across];
  const statistics = wanted.map((statistic) => suited(statistic, cube, { ...options, reduced }));
  const jobs = jobsOf(statistics, arrangement, options);
  const stored = jobs.map((job) => fromStored(job, options, jobs.length === 1));
  const rest = jobs.filter((_, i) => !stored[i]);
  rest.forEach(checkTimes);
  const computed = compute(rest, options);
  return jobs.flatMap((job, i) => {
    const data = stored[i] ?? computed.get(job);
    const outcome = data && { data, asStored: !stored[i], weighting: weightingOf(job, options) };
    return outcome ? resultCube(job.statistic, job.setting, outcome) : [];
  });
}
