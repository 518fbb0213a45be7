import { foldTerms } from "@grib/kernels/internal/terms";
import type { SampleBlock, Term } from "@grib/kernels/internal/terms";
import type { PreparedGroup } from "./groups";
import type { Validity } from "./reducer";

const COUNT: readonly Term[] = [{ fold: "weight", power: 0 }];
const COUNT_AND_WEIGHT: readonly Term[] = [...COUNT, { fold: "weight" }];

/** Counts a group's valid samples and weight. Until one is missing, all points share one number. */
export class Tally implements Validity {
  readonly groupWeight: number;
  /** What it keeps for each point: the count and, where that differs, the weight. */
  readonly terms: readonly Term[];
  /** The results of those terms, once a sample has been missing. */
  results?: Float64Array[];
  private readonly group: PreparedGroup;
  private readonly points: number;
  /** The samples taken until then. Where weights differ, they are the group's first. */
  private complete = 0;

  constructor(group: PreparedGroup, points: number, pointWeights: boolean) {
    this.group = group;
    this.groupWeight = group.totalWeight;
    this.points = points;
    this.terms = pointWeights || group.weighted ? COUNT_AND_WEIGHT : COUNT;
  }

  get uniform(): boolean {
    return this.results === undefined;
  }

  count(point: number): number {
    return this.results ? this.results[0][point] : this.group.indices.length;
  }

  weight(point: number): number {
    return this.results ? this.results[this.results.length - 1][point] : this.groupWeight;
  }

  /** Notes samples that are valid at every point. */
  addComplete(from: number, to: number): void {
    const { results, group } = this;
    if (!results) {
      this.complete += to - from;
      return;
    }
    const [counts] = results;
    for (let point = 0; point < counts.length; point++) counts[point] += to - from;
    const weights = results.at(1);
    for (let sample = from; weights && sample < to; sample++) {
      const weight = group.weights[sample];
      for (let point = 0; point < weights.length; point++) weights[point] += weight;
    }
  }

  /** Notes samples of which some may be missing. */
  scan(block: SampleBlock): void {
    foldTerms(block, this.terms, this.byPoint());
  }

  /** Takes in the `results` of other samples of the group. */
  merge(other: readonly Float64Array[]): void {
    this.byPoint().forEach((own, k) => {
      const added = other[Math.min(k, other.length - 1)];
      for (let at = 0; at < own.length; at++) own[at] += added[at];
    });
  }

  /** The `results`, which it keeps from now on. */
  byPoint(): Float64Array[] {
    if (this.results) return this.results;
    const { complete, group, points } = this;
    const soFar = [complete, 0];
    for (let sample = 0; this.terms.length > 1 && sample < complete; sample++) {
      soFar[1] += group.weights[sample];
    }
    return (this.results = this.terms.map((_, k) => new Float64Array(points).fill(soFar[k])));
  }
}
