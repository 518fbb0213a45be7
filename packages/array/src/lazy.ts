import { GribError } from "@grib/errors";
import { blocksOf, type ChunkSizes, resolveChunks } from "./chunks";
import { allocate, contiguous, copyBlock, isRowMajor, viewRegion } from "./copy";
import type { DataType, DenseArray } from "./dense";
import { execute } from "./plan/execute";
import type { RunOptions } from "./plan/executor";
import type { Operation, PackedRun, Plan, Region } from "./plan/plan";
import { wholeRegion } from "./plan/region";
import { formatShape } from "./shape";
import { dense } from "./values";

/** An array that is described, not stored: nothing is read or computed until `read`. */
export class LazyArray {
  /** How to compute any region. */
  readonly plan: Plan;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** The length of each axis. */
  get shape(): readonly number[] {
    return this.plan.shape;
  }

  /** The type of the elements. */
  get dtype(): DataType {
    return this.plan.dtype;
  }

  /** For each axis, the lengths of the pieces that are cheap to read on their own. */
  get chunks(): Plan["chunks"] {
    return this.plan.chunks;
  }

  /** Computes all the values, as a row-major array. To hold less at once, use `readSlabs`. */
  async read(options: RunOptions = {}): Promise<DenseArray> {
    const { plan } = this;
    const whole = wholeRegion(plan.shape);
    const regions = options.executor ? [...blocksOf(plan.chunks, whole)] : [whole];
    const tasks = regions.map((region) => ({ plan, region }));
    let result = tasks.length === 1 ? undefined : allocate(plan.dtype, plan.shape);
    let next = 0;
    for await (const block of execute(tasks, options)) {
      result = result ? copyBlock(block, result, regions[next].start) : block;
      next++;
    }
    if (result && next === tasks.length) return result;
    throw new GribError("inconsistent", `the executor finished ${next} of ${tasks.length} tasks`);
  }

  /** `LazyArray float32 (744, 721, 1440)`. */
  toString(): string {
    return `LazyArray ${this.dtype} ${formatShape(this.shape)}`;
  }

  /** What Node's console shows, in place of the whole plan. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** An array in memory, or a lazy one. */
export type AnyArray = DenseArray | LazyArray;

/** Lazy if any of `Input` is, and else dense, with the given element type. */
export type KindOf<Input, Type extends DataType = DataType> = Input extends LazyArray
  ? LazyArray
  : DenseArray<Type>;

/** Lazy for a lazy input, and dense of the same element type for a dense one. */
export type SameKind<Input> = Input extends DenseArray<infer Type> ? DenseArray<Type> : LazyArray;

/** Whether a value is a lazy array. */
export function isLazy(value: unknown): value is LazyArray {
  // Not `instanceof`, which would miss arrays made by the CommonJS copy of this package.
  return typeof value === "object" && value !== null && "plan" in value && "read" in value;
}

/** Whether a value is an array in memory. */
export function isDense(value: unknown): value is DenseArray {
  if (typeof value !== "object" || value === null) return false;
  return "dtype" in value && "stride" in value && "data" in value;
}

/** An `ndarray` passes for a dense array, but keeps its type where copying a record would lose it. */
function plain(array: DenseArray): DenseArray {
  return Object.hasOwn(array, "dtype") ? array : dense(array);
}

/** Serves an array that is already in memory. */
export const memoryOperation: Operation<DenseArray> = {
  name: "array.memory",
  cost: () => 0,
  read({ parameters, dtype }, region, context) {
    const view = viewRegion(parameters, region);
    return isRowMajor(view)
      ? contiguous(view)
      : copyBlock(view, context.allocate(dtype, view.shape));
  },
};

/** Gives an input other chunks. Its values do not change. */
export const rechunkOperation: Operation<null> = {
  name: "array.rechunk",
  read: (plan, region, context) => context.read(plan.inputs[0], region),
  rearranges: true,
  packed: (plan, region) => packedRun(plan.inputs[0], region),
};

/** Any array as a lazy one, optionally with other chunks. One in memory is one chunk by default. */
export function lazy(given: AnyArray, sizes?: ChunkSizes): LazyArray {
  if (isLazy(given) && !sizes) return given;
  if (!isLazy(given) && !isDense(given)) {
    throw new GribError("invalid-argument", "expected an array; make one with dense(values)");
  }
  const array = isLazy(given) ? given : plain(given);
  const layout = {
    dtype: array.dtype,
    shape: array.shape,
    chunks: resolveChunks(array.shape, sizes),
  };
  return new LazyArray(
    isLazy(array)
      ? { operation: rechunkOperation, parameters: null, inputs: [array.plan], ...layout }
      : { operation: memoryOperation, parameters: array, inputs: [], ...layout },
  );
}

/** Changes the pieces in which work on an array is split. Its source is read as before. */
export function rechunk(array: AnyArray, sizes: ChunkSizes): LazyArray {
  return lazy(array, sizes);
}

/** The values of any array, row-major. */
export async function read(array: AnyArray, options?: RunOptions): Promise<DenseArray> {
  return isLazy(array) ? array.read(options) : contiguous(plain(array));
}

/** Computes an array once and keeps it in memory, with the same chunks, for further lazy work. */
export async function persist(array: AnyArray, options?: RunOptions): Promise<LazyArray> {
  return lazy(await read(array, options), lazy(array).chunks);
}

/** The values of an array if they are in memory already, even behind `lazy`. Reads nothing. */
export function inMemory(array: AnyArray): DenseArray | undefined {
  if (!isLazy(array)) return array;
  const { operation, parameters } = array.plan;
  return operation.name === memoryOperation.name && isDense(parameters) ? parameters : undefined;
}

/** Where a region of a plan is stored, if it is one unbroken run of packed values. */
export function packedRun(plan: Plan, region: Region): PackedRun | undefined {
  return plan.operation.packed?.(plan, region);
}

/** Applies the eager or the lazy form of a function, whichever suits the array. */
export function byKind<Input extends AnyArray>(
  array: Input,
  eager: (values: DenseArray) => DenseArray,
  deferred: (plan: Plan) => Plan,
): SameKind<Input>;
export function byKind(
  array: AnyArray,
  eager: (values: DenseArray) => DenseArray,
  deferred: (plan: Plan) => Plan,
): AnyArray {
  if (!isLazy(array)) return eager(plain(array));
  const plan = deferred(array.plan);
  return plan === array.plan ? array : new LazyArray(plan);
}
