import { foldTerms } from "@grib/kernels/internal/terms";
import type { SampleBlock, Term } from "@grib/kernels/internal/terms";
import { placeOf, type PreparedGroup } from "./groups";
import type { Reducer, ReducerState, Samples } from "./reducer";
import { Tally } from "./tally";
import { sampleBlock, slotsOf, termsOf } from "./terms";

/** Some steps of the reduced axis over a whole tile, as `rows × steps × points` values. */
export interface Block extends Pick<Samples, "values" | "pointWeights" | "companions" | "points"> {
  readonly rows: number;
  /** The range of the reduced axis. */
  readonly start: number;
  readonly stop: number;
}

/** What is the same for every group of a reduction. */
export interface Statistic {
  readonly reducer: Reducer;
  /** The least fraction of a group's samples that a point needs. */
  readonly minValid: number;
  /** Whether the second input holds weights. */
  readonly pointWeights: boolean;
}

/** One group's reduction over one tile, in progress. */
export class Accumulator {
  readonly state: ReducerState & { readonly group: PreparedGroup };
  /** How many of the group's samples have been taken in. */
  next = 0;
  readonly tally: Tally;
  private readonly statistic: Statistic;
  private readonly terms?: readonly Term[];

  /** `values` is the room for the state: zeros before `start`, or the state of earlier samples. */
  constructor(statistic: Statistic, group: PreparedGroup, points: number, values: Float64Array) {
    this.statistic = statistic;
    this.terms = termsOf(statistic.reducer);
    this.state = { group, points, values };
    this.tally = new Tally(group, points, statistic.pointWeights);
  }

  /** Begins with no samples. */
  start(): this {
    this.statistic.reducer.start?.(this.state);
    return this;
  }

  /** Takes in the group's next samples, as far as the block has them and not past `limit`. */
  add(block: Block, limit = this.state.group.indices.length): void {
    const { indices } = this.state.group;
    const from = this.next;
    if (from === limit || indices[from] >= block.stop) return;
    const to = placeOf(indices, block.stop, [from, limit]);
    this.next = to;
    this.addSamples(block, from, to);
  }

  /** Takes in some of the group's samples, all of which the block has. */
  addSamples(block: Block, from: number, to: number): void {
    const { state, tally, terms } = this;
    const { reducer } = this.statistic;
    const { values, pointWeights, companions, points, rows, start, stop } = block;
    const samples = { values, pointWeights, companions, points, from, to, origin: 0, first: 0 };
    const atRow = (row: number): Samples => {
      samples.origin = (row * (stop - start) - start) * points;
      samples.first = row * points;
      return samples;
    };
    // Along the last axis each row is one point, and the kernel takes the rows side by side.
    const count = points === 1 ? 1 : rows;
    const blockAt = (row: number): SampleBlock => {
      const own = sampleBlock(state, atRow(row), reducer.positions);
      return points === 1 ? { ...own, points: rows, pointStride: stop - start } : own;
    };

    let complete = pointWeights === undefined;
    if (terms) {
      // Once a tally has met a gap, it shares the reducer's pass over the values.
      const counts = tally.results;
      const all = counts ? [...terms, ...tally.terms] : terms;
      const results = [...slotsOf(state, terms.length), ...(counts ?? [])];
      for (let row = 0; row < count; row++) {
        if (!foldTerms(blockAt(row), all, results)) complete = false;
      }
      if (counts) return;
    } else {
      for (let row = 0; row < rows; row++) {
        if (reducer.add(state, atRow(row)) !== true) complete = false;
      }
    }
    if (complete) tally.addComplete(from, to);
    else for (let row = 0; row < count; row++) tally.scan(blockAt(row));
  }

  /**
   * Takes in the state of the group's next samples, which were reduced apart. `valid` is their
   * tally's results, if any was missing.
   */
  merge(later: ReducerState, valid: readonly Float64Array[] | undefined, samples: number): void {
    if (this.next === 0) this.state.values.set(later.values);
    else this.statistic.reducer.merge?.(this.state, later);
    if (valid) this.tally.merge(valid);
    else this.tally.addComplete(this.next, this.next + samples);
    this.next += samples;
  }

  /** Notes that the samples up to `to`, none missing, have gone straight into the state. */
  folded(to: number): void {
    this.tally.addComplete(this.next, to);
    this.next = to;
  }

  /** Writes the results, with NaN for points that have too few valid samples. */
  finish(output: Float64Array): void {
    const { state, tally } = this;
    const { reducer, minValid } = this.statistic;
    reducer.finish(state, output, tally);
    const { weights, signed } = state.group;
    if (tally.uniform && weights.length > 0) return;
    // A difference that lacks one of its terms is no estimate of anything.
    const fraction = signed ? 1 : minValid;
    for (let point = 0; point < state.points; point++) {
      const count = tally.count(point);
      if (count / weights.length < fraction || (count === 0 && !reducer.definedWhenEmpty)) {
        for (let at = point; at < output.length; at += state.points) output[at] = NaN;
      }
    }
  }
}
