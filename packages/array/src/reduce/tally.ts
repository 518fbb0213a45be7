import { foldSamples } from "./fold-samples";
import type { PreparedGroup } from "./groups";
import type { Samples, Validity } from "./reducer";

/** Counts a group's valid samples and weight. Until one is missing, all points share two numbers. */
export class Tally implements Validity {
  readonly groupWeight: number;
  private readonly group: PreparedGroup;
  private readonly points: number;
  /** Whether the valid weight is anything but the valid count. */
  private readonly weighted: boolean;
  private counts?: Float64Array;
  private weights?: Float64Array;

  constructor(group: PreparedGroup, points: number, pointWeights: boolean) {
    this.group = group;
    this.groupWeight = group.totalWeight;
    this.points = points;
    this.weighted = pointWeights || group.weighted;
  }

  get uniform(): boolean {
    return this.counts === undefined;
  }

  count(point: number): number {
    return this.counts ? this.counts[point] : this.group.indices.length;
  }

  weight(point: number): number {
    return (this.weights ?? this.counts)?.[point] ?? this.groupWeight;
  }

  /** Notes samples that are valid at every point. */
  addComplete(from: number, to: number): void {
    const { counts, weights } = this;
    if (!counts) return;
    for (let point = 0; point < counts.length; point++) counts[point] += to - from;
    for (let sample = from; weights && sample < to; sample++) {
      const weight = this.group.weights[sample];
      for (let point = 0; point < weights.length; point++) weights[point] += weight;
    }
  }

  /** Notes samples of which some may be missing. */
  scan(samples: Samples): void {
    const { indices, weights } = this.group;
    if (!this.counts) {
      this.counts = new Float64Array(this.points).fill(samples.from);
      const soFar = weights.subarray(0, samples.from).reduce((a, b) => a + b, 0);
      if (this.weighted) this.weights = new Float64Array(this.points).fill(soFar);
    }
    foldSamples("weight", { results: this.counts, indices }, samples);
    if (this.weights) foldSamples("weight", { results: this.weights, indices, weights }, samples);
  }
}
