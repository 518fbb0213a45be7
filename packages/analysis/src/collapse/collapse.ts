import { index, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { checkComparable, reduceSeries, sampleValues } from "../time/reduction";
import { TIME_METHODS } from "../time/value-kind";
import { plainValues, varies } from "../weights/weights";
import { arrange } from "./arrange";
import { resultCube } from "./describe";
import { jobsOf, weightingOf } from "./jobs";
import type { Job } from "./jobs";
import { reduction } from "./layout";
import { suited } from "./suited";
import { inOnePass } from "./one-pass";
import type { StatisticOptions } from "./options";
import { isWithinRuns, withinRuns } from "./runs";
import type { Statistic } from "./statistic";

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
