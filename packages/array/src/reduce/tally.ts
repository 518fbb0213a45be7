import type { OrderedGroup, Samples, Validity } from "./reducer";

/** Counts a group's valid samples and weight. Until one is missing, all points share two numbers. */
export class Tally implements Validity {
  groupWeight = 0;
  private readonly group: OrderedGroup;
  private readonly points: number;
  /** Whether the valid weight is anything but the valid count. */
  private readonly weighted: boolean;
  private seen = 0;
  private missing?: Uint32Array;
  private weights?: Float64Array;

  constructor(group: OrderedGroup, points: number, pointWeights: boolean) {
    this.group = group;
    this.points = points;
    this.weighted = pointWeights || group.weights.some((weight) => weight !== 1);
  }

  /** Whether every point has had every sample so far. */
  get complete(): boolean {
    return this.missing === undefined;
  }

  count(point: number): number {
    return this.missing ? this.seen - this.missing[point] : this.seen;
  }

  weight(point: number): number {
    if (!this.weighted) return this.count(point);
    return this.weights ? this.weights[point] : this.groupWeight;
  }

  /** Notes samples that are valid at every point. */
  addComplete(from: number, to: number): void {
    const { weights } = this;
    for (let sample = from; weights && sample < to; sample++) {
      const weight = this.group.weights[sample];
      for (let point = 0; point < weights.length; point++) weights[point] += weight;
    }
    this.pass(from, to);
  }

  /** Looks through samples for missing values. `pass` follows, once every point has had them. */
  scan({ values, pointWeights, origin, from, to, first, points }: Samples): void {
    const missing = (this.missing ??= new Uint32Array(this.points));
    if (this.weighted) this.weights ??= new Float64Array(this.points).fill(this.groupWeight);
    const { weights } = this;
    for (let sample = from; sample < to; sample++) {
      const weight = this.group.weights[sample];
      const start = (origin + this.group.indices[sample] * points) | 0;
      for (let point = 0; point < points; point++) {
        if (Number.isNaN(values[start + point])) missing[first + point]++;
        else if (weights) {
          weights[first + point] += pointWeights ? weight * pointWeights[start + point] : weight;
        }
      }
    }
  }

  /** Moves on past samples that have been scanned. */
  pass(from: number, to: number): void {
    this.seen += to - from;
    for (let sample = from; sample < to; sample++) this.groupWeight += this.group.weights[sample];
  }
}
