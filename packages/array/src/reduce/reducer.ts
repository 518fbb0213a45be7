import type { Fold } from "@grib/kernels";
import type { Term } from "@grib/kernels/internal/terms";

/** The samples that make one output value. Treat it as immutable once it is in a plan. */
export interface Group {
  /** Positions along the axis, in any order. Groups may share them. */
  readonly indices: ArrayLike<number>;
  /** One for each index. Default: 1. With a negative one, any missing sample gives missing. */
  readonly weights?: ArrayLike<number>;
  /**
   * Makes a sum or mean `Σ weight × value ÷ divisor`. Where samples are missing it is scaled up as a
   * mean is, by all the weight over the valid weight.
   */
  readonly divisor?: number;
}

/** A group as a reducer sees it: by ascending index, with every weight spelled out. */
export interface OrderedGroup {
  readonly indices: Float64Array;
  readonly weights: Float64Array;
  readonly divisor?: number;
}

/** What a reducer remembers of one group, for some points of the grid. */
export interface ReducerState {
  readonly group: OrderedGroup;
  readonly points: number;
  /** `slots × points` numbers, zero at first. Slot `k` of point `p` is at `k × points + p`. */
  readonly values: Float64Array;
}

/**
 * Samples `from` up to `to` of a group, at `points` points that are the state's from `first` on.
 * Sample `s` at point `p` is `values[origin + group.indices[s] × points + p]`, NaN if missing. Each
 * point meets its samples in order. The object and its arrays are reused after `add` returns.
 */
export interface Samples {
  readonly values: Float32Array | Float64Array;
  /** Laid out like `values`. A sample's weight is this times its weight in the group. */
  readonly pointWeights?: Float32Array | Float64Array;
  /** Further variables, laid out like `values`, which is NaN wherever one of them is. */
  readonly companions: readonly (Float32Array | Float64Array)[];
  readonly origin: number;
  readonly from: number;
  readonly to: number;
  readonly first: number;
  readonly points: number;
}

/** How much of a group was not missing at each point. */
export interface Validity {
  /** When true, every point had every sample, with the group's own weights. */
  readonly uniform: boolean;
  count(point: number): number;
  weight(point: number): number;
  /** The sum of the group's weights, of missing samples too. */
  readonly groupWeight: number;
}

/**
 * A statistic as start, add, merge and finish on float64 state. Other threads find its functions by
 * `name` and get its other properties as data, so the functions take their settings from `this`.
 */
export interface Reducer {
  readonly name: string;
  /** Results for each point. When given, they form a new axis after that of the groups. */
  readonly outputs?: number;
  /** Whether a point without valid samples still has a result, as for a count. */
  readonly definedWhenEmpty?: boolean;
  /**
   * Declares that slot `k` holds `folds[k]`, each fold once, and that there is no other state. Packed
   * fields then go into the state without being decoded or passed to `add`.
   */
  readonly folds?: readonly Fold[];
  /**
   * Declares that slot `k` holds term `k`, and that there is no other state. Samples then go through
   * the vector kernel, in any order, in place of `add`. For the reducers of the @grib packages.
   */
  terms?(): readonly Term[] | undefined;
  /** The second variable of the terms, by position on the axis. Default: the first companion. */
  readonly positions?: ArrayLike<number>;
  /** The numbers kept for each point. If the grid's state would not fit in memory, it is split. */
  slots(samples: number): number;
  start?(state: ReducerState): void;
  /** Takes in samples, skipping NaN. Returning `true`, for "none was NaN", saves a pass over them. */
  add(state: ReducerState, samples: Samples): boolean | void;
  /**
   * Takes in the state of later samples, which were reduced as a group of their own. With it, a long
   * group can be shared among workers. Order statistics have none.
   */
  merge?(state: ReducerState, later: ReducerState): void;
  /** Writes result `k` of point `p` to `output[k × points + p]`. It may spoil the state. */
  finish(state: ReducerState, output: Float64Array, valid: Validity): void;
}
