import { copyBlock, dense, regionShape, regionSize, size, viewRegion } from "@grib/array";
import type { Context, Operation, Plan, Region } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { binPercentiles } from "./percentiles";
import type { Ranking } from "./percentiles";
import { eachBinned } from "./samples";
import type { Take } from "./samples";
import { TALLIED, Tallies } from "./tally";

/** What is taken of the samples in each bin. */
export interface Binning {
  /** The inputs' axes that the result keeps, before those of the bins. */
  readonly kept: readonly number[];
  readonly statistic: keyof typeof TALLIED | Ranking;
  readonly ddof: number;
}

/** The statistic of every bin, for one part of the kept axes. */
async function readPart(
  plan: Plan<Binning>,
  part: Region,
  context: Context,
): Promise<Float64Array> {
  const { kept, statistic, ddof } = plan.parameters;
  const stream = (take: Take) => eachBinned(plan, part, context, take);
  const tallies = new Tallies(regionSize(part) * size(plan.shape.slice(kept.length)));
  await stream((bin, value, weight) => tallies.add(bin, value, weight));
  if (typeof statistic === "object") {
    const capacity = Math.floor(context.memory / (statistic.weighted ? 64 : 16));
    return binPercentiles({ counts: tallies.count, capacity, stream }, statistic);
  }
  const empty = statistic === "count" ? 0 : NaN;
  const [, valueOf] = TALLIED[statistic];
  return tallies.count.map((count, bin) => (count > 0 ? valueOf(tallies, bin, ddof) : empty));
}

/** Streams samples into bins. Its memory follows the number of bins, not of samples. */
export const binOperation: Operation<Binning> = {
  name: "analysis.bin",
  async read(plan, region, context) {
    const { kept } = plan.parameters;
    const counts = plan.shape.slice(kept.length);
    const result = context.allocate("float64", regionShape(region));
    const [leading, bins] = [[0, kept.length], [kept.length]].map((range) => ({
      start: region.start.slice(...range),
      stop: region.stop.slice(...range),
    }));
    for (const part of bandRegions(plan.chunks, leading, context.memory / 256 / size(counts))) {
      const values = dense(await readPart(plan, part, context), [...regionShape(part), ...counts]);
      const wanted = {
        start: [...kept.map(() => 0), ...bins.start],
        stop: [...regionShape(part), ...bins.stop],
      };
      const corner = [...part.start.map((at, k) => at - leading.start[k]), ...counts.map(() => 0)];
      copyBlock(viewRegion(values, wanted), result, corner);
    }
    return result;
  },
  cost: ({ inputs, shape }, costs) =>
    (costs.reduce((a, b) => a + b, 0) * size(inputs[0].shape)) / size(shape),
};
