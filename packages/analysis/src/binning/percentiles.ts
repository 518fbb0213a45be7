import { GribError, option } from "@grib/errors";
import { quantile, weightedQuantiles } from "../statistics/reducers/ranks";
import type { Take } from "./samples";

/** Which percentile of each bin is wanted. */
export interface Ranking {
  readonly percent: number;
  readonly weighted: boolean;
}

/** The samples of some bins. */
interface Source {
  /** How many there are in each. */
  readonly counts: Float64Array;
  /** The most that may be held at once. */
  readonly capacity: number;
  stream(take: Take): Promise<void>;
}

/** A percentile of each bin, or NaN. Each pass over the samples takes as many bins as there is room for. */
export async function binPercentiles(
  source: Source,
  { percent, weighted }: Ranking,
): Promise<Float64Array> {
  const { counts, capacity } = source;
  const results = new Float64Array(counts.length).fill(NaN);
  const ends = new Float64Array(counts.length);
  for (let first = 0, next = 0; first < counts.length; first = next) {
    let held = 0;
    for (; next < counts.length && held + counts[next] <= capacity; held += counts[next++]) {
      ends[next] = held;
    }
    if (next === first) {
      const reason = `a percentile needs the ${counts[first]} values of one bin at once, and there is memory for ${capacity}`;
      throw new GribError("limit", `${reason}; raise ${option("memory")}, or use narrower bins`);
    }
    if (held === 0) continue;
    const [values, weights] = [new Float64Array(held), new Float64Array(weighted ? held : 0)];
    await source.stream((bin, value, weight) => {
      if (bin < first || bin >= next) return;
      if (weighted) weights[ends[bin]] = weight;
      values[ends[bin]++] = value;
    });
    for (let bin = first; bin < next; bin++) {
      if (counts[bin] === 0) continue;
      const own = (all: Float64Array) => all.subarray(ends[bin] - counts[bin], ends[bin]);
      results[bin] = weighted
        ? weightedQuantiles(
            { values: own(values), weights: own(weights) },
            [percent / 100],
            "hazen",
          )[0]
        : quantile(own(values), percent / 100, "linear");
    }
  }
  return results;
}
