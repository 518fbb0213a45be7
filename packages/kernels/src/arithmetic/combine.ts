import { binary } from "../generated/arithmetic";
import { instanceMaker, type KernelMemory } from "../webassembly";

/** The function of assembly/arithmetic.ts, which documents it. */
interface ArithmeticKernel extends KernelMemory {
  combine(...run: number[]): void;
}

type Values = Float32Array | Float64Array;

const OPERATORS: readonly string[] = ["add", "subtract", "multiply", "divide"];
/** Values for each pass through the kernel: few enough to stay in the processor's cache. */
const TILE = 4096;
/** Fewer values are not worth a memory. */
const FEW = 1024;

const makeKernel = /* @__PURE__ */ instanceMaker<ArithmeticKernel>(binary);
let kernel: ArithmeticKernel | undefined;

/**
 * Adds, subtracts, multiplies or divides in float64, with SIMD. Each operand has the target's length
 * or one value. Gives false, having done nothing, for any other operator, for few values, and where
 * there is no WebAssembly.
 */
export function combineFloats(
  operator: string,
  operands: readonly [Values, Values],
  target: Values,
): boolean {
  const code = OPERATORS.indexOf(operator);
  if (code < 0 || target.length < FEW || !(kernel ??= makeKernel())) return false;
  const { buffer } = kernel.memory;
  const [left, right, results] = [...operands, target].map(
    (values, at) =>
      new (values instanceof Float32Array ? Float32Array : Float64Array)(
        buffer,
        at * 8 * TILE,
        TILE,
      ),
  );
  const places = [left, right, results].flatMap((tile) => [
    tile.byteOffset,
    tile.BYTES_PER_ELEMENT,
  ]);
  const [a, b] = operands;
  if (a.length === 1) left.fill(a[0]);
  if (b.length === 1) right.fill(b[0]);
  for (let done = 0; done < target.length; done += TILE) {
    const count = Math.min(TILE, target.length - done);
    if (a.length > 1) left.set(a.subarray(done, done + count));
    if (b.length > 1) right.set(b.subarray(done, done + count));
    kernel.combine(code, ...places, count);
    target.set(count === TILE ? results : results.subarray(0, count), done);
  }
  return true;
}
