import { reduceGroups, reducers } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { amountsIn, timesIn } from "@grib/model/internal";
import type { Series, TimeGroup } from "./coverage";
import type { Sample } from "./samples";
import { lengthOf } from "./step";
import type { ValueKind } from "./value-kind";

/** A series, its groups, and the array that holds its values. */
export interface Grouped {
  readonly data: LazyArray;
  readonly axis: number;
  readonly kind: ValueKind;
  readonly series: Series;
  readonly groups: readonly TimeGroup[];
}

type WeightOf = (sample: Sample) => number;

/**
 * A weighted sum of samples as a weighted sum of stored values. Within a run of totals all but the
 * end points cancel, so they are not read, and their packing errors do not add up.
 */
function storedTerms(samples: readonly Sample[], weightOf: WeightOf, kind: ValueKind) {
  const terms = new Map<number, number>();
  const add = (index: number, weight: number) => terms.set(index, (terms.get(index) ?? 0) + weight);
  for (const sample of samples) {
    const { index, less, start, end } = sample;
    const weight = weightOf(sample);
    // A running mean times the length of its run is a running total.
    const upTo = (time: number) =>
      less && kind.method === "mean" ? (weight / (end - start)) * (time - less.from) : weight;
    add(index, upTo(end));
    if (less) add(less.index, -upTo(start));
  }
  const left = [...terms].filter(([, weight]) => weight !== 0);
  return { indices: left.map(([index]) => index), weights: left.map(([, weight]) => weight) };
}

/** Σ weight × sample ÷ divisor for each list. The result is missing if any term is. */
function combine(
  { data, axis, kind }: Pick<Grouped, "data" | "axis" | "kind">,
  lists: readonly (readonly Sample[])[],
  weightOf: WeightOf,
  divisorOf: (samples: readonly Sample[]) => number = () => 1,
): LazyArray {
  const groups = lists.map((samples) => ({
    ...storedTerms(samples, weightOf, kind),
    divisor: divisorOf(samples),
  }));
  return reduceGroups(data, { axis, groups, reducer: reducers.sum, skipMissing: false });
}

/** For a mean of amounts, how many amounts a sample stands for. */
export function amountCount({
  kind,
  series,
}: Pick<Grouped, "kind" | "series">): WeightOf | undefined {
  const { amount } = kind;
  return amount && ((sample) => amountsIn(sample, amount, series.clock));
}

/** How many of the series' steps an amount covers, unless every one in the groups is a whole step. */
export function stepShare(
  grouped: Pick<Grouped, "kind" | "series" | "groups">,
): WeightOf | undefined {
  const { kind, series, groups } = grouped;
  if (kind.method !== "sum" || kind.isMoving || series.uniform) return undefined;
  const share: WeightOf = (sample) => timesIn(sample, series.step, series.clock);
  const areWhole = groups.every(({ samples }) => samples.every((each) => share(each) === 1));
  return areWhole ? undefined : share;
}

/** Refuses to compare amounts over different lengths of time. Calendar months may differ. */
export function checkComparable(
  { kind, series, groups }: Pick<Grouped, "kind" | "series" | "groups">,
  method: string,
): void {
  if (kind.method !== "sum" || series.isEven) return;
  const mixed = groups.find(({ samples }) =>
    samples.some((s) => lengthOf(s) !== lengthOf(samples[0])),
  );
  if (!mixed) return;
  throw new GribError(
    "mismatch",
    `${series.name} ${mixed.period.label}: amounts over different lengths of time have no ` +
      `${method.replaceAll("_", " ")}; sum them over equal periods first, or compare their ` +
      `rates (${option("toRate")})`,
  );
}

/** The value of each sample, at the sample's index: running totals and means are taken apart. */
export function sampleValues(analysis: Omit<Grouped, "groups">): LazyArray {
  const { data, axis, series } = analysis;
  if (!series.samples.some((sample) => sample.less)) return data;
  const lists = Array.from({ length: data.shape[axis] }, (): Sample[] => []);
  for (const sample of series.samples) lists[sample.index].push(sample);
  return combine(analysis, lists, () => 1);
}

/** The sum or the mean of running totals or means, with one index on the time axis for each group. */
export function reduceRunning(grouped: Grouped, method: "sum" | "mean"): LazyArray {
  const lists = grouped.groups.map(({ samples }) => samples);
  const one = () => 1;
  if (method === "sum") return combine(grouped, lists, amountCount(grouped) ?? one);
  const sumOf = (of: WeightOf) => (samples: readonly Sample[]) =>
    samples.reduce((sum, sample) => sum + of(sample), 0);
  return grouped.kind.method === "sum"
    ? combine(grouped, lists, one, sumOf(stepShare(grouped) ?? one))
    : combine(grouped, lists, lengthOf, sumOf(lengthOf));
}
