import { binary } from "../generated/floats";
import { instanceMaker, type KernelMemory } from "../webassembly";
import { foldPlainly, type ValueFold } from "./fallback";

interface FloatKernel extends KernelMemory {
  foldFloats(
    fold: number,
    size: number,
    source: number,
    count: number,
    target: number,
    weight: number,
  ): number;
  /** See assembly/parts/terms.ts. */
  foldStrip(...addressesAndCounts: number[]): number;
  indexOffsets(indices: number, count: number, size: number, offsets: number): void;
}

/** The folds, in the order in which the kernel numbers them. */
export const FOLDS = ["sum", "minimum", "maximum", "weight"];

/** Values for each pass through the kernel: with their results, they fit the first-level cache. */
export const TILE = 2048;
/** The address of the results. */
export const TARGET = TILE * 8;

const floatKernel = /* @__PURE__ */ instanceMaker<FloatKernel>(binary);

function createWorkspace() {
  const kernel = floatKernel();
  return (
    kernel && {
      kernel,
      float32: new Float32Array(kernel.memory.buffer, 0, TILE),
      float64: new Float64Array(kernel.memory.buffer, 0, TILE),
      results: new Float64Array(kernel.memory.buffer, TARGET, TILE),
    }
  );
}

let shared: ReturnType<typeof createWorkspace>;

/** The kernel with views of its memory, or undefined where there is no WebAssembly SIMD. */
export function floatWorkspace(): typeof shared {
  return (shared ??= createWorkspace());
}

/**
 * Folds one decoded field into as many running results, skipping NaN. Returns whether every value
 * was valid.
 */
export function foldValues(
  values: Float32Array | Float64Array,
  how: ValueFold,
  target: Float64Array,
): boolean {
  shared ??= createWorkspace();
  if (!shared) return foldPlainly(values, how, target);
  const { kernel, results } = shared;
  const size = values.BYTES_PER_ELEMENT;
  const source = size === 4 ? shared.float32 : shared.float64;
  const fold = FOLDS.indexOf(how.fold);
  let complete = true;
  for (let done = 0; done < values.length; done += TILE) {
    const count = Math.min(TILE, values.length - done);
    const padded = (count + 3) & ~3;
    source.set(values.subarray(done, done + count));
    if (padded > count) source.fill(0, count, padded);
    results.set(target.subarray(done, done + count));
    if (kernel.foldFloats(fold, size, 0, padded, TARGET, how.weight)) complete = false;
    target.set(count === TILE ? results : results.subarray(0, count), done);
  }
  return complete;
}
