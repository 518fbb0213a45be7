import { elementwise, index, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { meanOfUnequal } from "../time/amounts";
import { checkHours, foldHours } from "../time/hours";
import { checkComparable, reduceSeries, sampleValues } from "../time/reduction";
import { TIME_METHODS } from "../time/value-kind";
import { spreadOver } from "../weights/align";
import { plainValues, varies } from "../weights/weights";
import { arrange } from "./arrange";
import { resultCube } from "./describe";
import { jobsOf, weightingOf } from "./jobs";
import type { Job } from "./jobs";
import { reduction } from "./layout";
import { suited } from "./suited";
import { inOnePass } from "./one-pass";
import type { StatisticOptions } from "./options";
import { preparedInput } from "./prepare";
import { isWithinRuns, withinRuns } from "./runs";
import type { Statistic } from "./statistic";

/**
 * A mean, sum or extreme over periods, straight from the stored values: packed fields are not
 * decoded, and of running totals only the ends are read. Among several, only where that matters.
 */
function fromStored(
  { statistic, setting, rescale }: Job,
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
  // Sums of stored values cannot leave out a missing one, which a rescaled mean of amounts must.
  const isRunning = study.series.samples.some(({ less }) => less);
  if (rescale ? !isRunning : !isAlone) return undefined;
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
    const { statistic, setting, factors, rescale } =
      sharing.find((job) => job.factors.length > 0) ?? sharing[0];
    const run = reduction(setting, {
      values: rescale
        ? elementwise("multiply", values, spreadOver(rescale, cube, cube.dimensions))
        : values,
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
  // Those without factors can ignore the others', unless a missing one takes samples away or they
  // are mixed with a window's own weights.
  const masks =
    jobs[0].setting.partition.isWeighted ||
    jobs.some(({ factors }) => factors.some((factor) => !plainValues(factor)));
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
  if (method !== "sum" && method !== "mean" && suits !== "any")
    checkComparable({ kind, series, groups: time.groups }, method);
}

function collapseSeries(
  cube: Cube,
  wanted: readonly Statistic[],
  options: StatisticOptions,
): Cube[] {
  const methods = wanted.map(({ method }) => method);
  const arrangement = arrange(cube, methods, options);
  const reduced = [...arrangement.partition.dimensions, ...arrangement.across];
  const isReduced = arrangement.names.includes("hour_of_day");
  const usesHours = isReduced || arrangement.partition.time !== undefined;
  if (usesHours) checkHours(cube, { methods, isReduced }, options);
  const statistics = wanted.map((statistic) => suited(statistic, cube, { ...options, reduced }));
  const jobs = jobsOf(statistics, arrangement, options);
  const stored = jobs.map((job) => fromStored(job, options, jobs.length === 1));
  const rest = jobs.filter((_, i) => !stored[i]);
  rest.forEach(checkTimes);
  const computed = compute(rest, options);
  return jobs.flatMap((job, i) => {
    const data = stored[i] ?? computed.get(job);
    if (!data) return [];
    const { statistic, setting, rescale } = job;
    const result = resultCube(statistic, setting, { data, weighting: weightingOf(job, options) });
    const study = rescale && setting.partition.time?.study;
    if (study) return meanOfUnequal(result, study, options);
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
  // Making an input of its own has settled what each value covers.
  const settled = { ...options, accumulation: undefined, stamps: undefined };
  return wanted.map((statistic, i) =>
    inputs[i] === shared
      ? results[together.indexOf(statistic)]
      : collapseSeries(inputs[i], [statistic], settled)[0],
  );
}
