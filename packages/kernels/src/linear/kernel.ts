import { binary } from "../generated/linear";
import { instanceMaker, type KernelMemory } from "../webassembly";
import { plainKernel } from "./fallback";

type Codes = [source: number, bitOffset: number, bits: number, count: number, target: number];

/** The functions of assembly/linear.ts, which documents them. */
export interface LinearKernel extends KernelMemory {
  storeCodes(...codes: Codes): void;
  addCodes(...codes: Codes): void;
  addFourFields(source: number, gap: number, count: number, target: number): void;
  storeFloat32(...codes: [...Codes, reference: number, scale: number]): void;
  storeFloat64(...codes: [...Codes, reference: number, scale: number]): void;
  drainCodes(
    codes: number,
    count: number,
    sums: number,
    reference: number,
    scale: number,
    weight: number,
  ): void;
  keepLeast(source: number, count: number, target: number): void;
  keepGreatest(source: number, count: number, target: number): void;
}

/** The room to leave after each area of a kernel's memory, since its loops overrun. */
export const SLACK_BYTES = 128;

/** A new instance of the WebAssembly kernel, where it can run. */
export const simdKernel = /* @__PURE__ */ instanceMaker<LinearKernel>(binary);

/** A kernel with a memory of its own: WebAssembly where that can run, or else its fallback. */
export function createKernel(): LinearKernel {
  return simdKernel() ?? plainKernel();
}
