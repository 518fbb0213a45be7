import type { DataType, DenseArray } from "../dense";

/** A box of an array: from `start` up to but not including `stop` on each axis. */
export interface Region {
  readonly start: readonly number[];
  readonly stop: readonly number[];
}

/**
 * One step of a lazy computation. But for `operation`, which is serialized by name, and byte sources in
 * `parameters`, which are serialized by descriptor, a plan is data that `structuredClone` can copy.
 */
export interface Plan<Parameters = unknown> {
  readonly operation: Operation<Parameters>;
  readonly parameters: Parameters;
  readonly inputs: readonly Plan[];
  readonly dtype: DataType;
  readonly shape: readonly number[];
  /** For each axis, the lengths of the pieces that are cheap to read on their own. */
  readonly chunks: readonly (readonly number[])[];
}

/** Unsigned big-endian integers in a byte source: value `i` is `reference + scale × code[i]`. */
export interface PackedRun {
  readonly source: {
    /** Fills `target` with the bytes from `offset` on. */
    readInto(target: Uint8Array, offset: number): void | Promise<void>;
    /** Whether `readInto` answers at once, as a local file does, so that small reads are cheap. */
    readonly isImmediate?: boolean;
  };
  /** Where the first code starts: a byte offset, and 0 to 7 bits more. */
  readonly offset: number;
  readonly bitOffset: number;
  /** From 0 (a constant) to 32. */
  readonly bits: number;
  readonly reference: number;
  readonly scale: number;
}

/** What an operation may use while it runs. */
export interface Context {
  /** Evaluates a region of an input, as a row-major array that the caller must not change. */
  read(plan: Plan, region: Region): Promise<DenseArray>;
  /**
   * Lends a region of an input to `use`. Its buffer is reused afterwards, so `use` must keep no
   * reference to it. Streaming operations read this way, to allocate nothing for each field.
   */
  borrow<Result>(plan: Plan, region: Region, use: (block: DenseArray) => Result): Promise<Result>;
  /**
   * Lends several regions of a plan to `use`, in order. Where it is present, the job's executor
   * computes them side by side. See `Operation.delegates`.
   */
  borrowEach?(
    plan: Plan,
    regions: readonly Region[],
    use: (block: DenseArray) => void,
  ): Promise<void>;
  /** A row-major array to fill and return from `read`, never to keep. Its contents are arbitrary. */
  allocate<Type extends DataType>(dtype: Type, shape: readonly number[]): DenseArray<Type>;
  /** Reports that so many stored values have been read from a source. */
  advance(values: number): void;
  /**
   * Throws if the job was cancelled, and now and then gives a promise to await, which lets the event
   * loop turn. `read` and `borrow` do this themselves; a long loop that uses neither calls it.
   */
  checkpoint(): Promise<void> | undefined;
  /** The bytes that one task may hold. */
  readonly memory: number;
  readonly signal?: AbortSignal;
}

/** A named way to compute any region of a plan. */
export interface Operation<Parameters = unknown> {
  /** Unique, such as `array.transpose`. Other threads and machines find the operation by it. */
  readonly name: string;
  /** The values in `region`, in row-major order, reading no more than they need. */
  read(plan: Plan<Parameters>, region: Region, context: Context): DenseArray | Promise<DenseArray>;
  /**
   * Where the region is one unbroken run of linearly packed values with none missing, says where it
   * is, so that a reducer can unpack and accumulate in one pass. Reads nothing.
   */
  packed?(plan: Plan<Parameters>, region: Region): PackedRun | undefined;
  /**
   * How many stored values are read for each value of the plan, given the same for each input.
   * Default: 1 without inputs, the sum over inputs of the plan's own shape, else the largest.
   */
  cost?(plan: Plan<Parameters>, inputCosts: readonly number[]): number;
  /**
   * About how many nanoseconds it spends on each value that it takes in or, without inputs, reads.
   * Executors judge by this whether threads pay. Default: 1.5, or 4 without inputs.
   */
  timeCost?(plan: Plan<Parameters>): number;
  /** About how many bytes a region's result holds. Default: those of its values. */
  resultBytes?(plan: Plan<Parameters>, region: Region): number;
  /** @deprecated Use `timeCost`. */
  effort?(plan: Plan<Parameters>): number;
  /**
   * Whether part of a chunk costs only its share of the whole. Default: true for an operation that
   * works value by value or `rearranges`, if that holds for all its inputs.
   */
  divisible?(plan: Plan<Parameters>): boolean;
  /** Whether it only selects, moves or repeats its inputs' values, and so takes next to no time. */
  readonly rearranges?: boolean;
  /**
   * Whether it hands its reading out through `Context.borrowEach`. A job of a few tasks that read
   * mostly in this way is led by the calling thread, and only those pieces go to the executor.
   */
  delegates?(plan: Plan<Parameters>): boolean;
}
