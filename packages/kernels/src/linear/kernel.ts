import { binary } from "../generated/linear";
import { instanceMaker } from "../webassembly";
import { plainKernel } from "./fallback";
import type { LinearKernel } from "./fallback";

/** The room to leave after each area of a kernel's memory, since its loops overrun. */
export const SLACK_BYTES = 128;

/** A new instance of the WebAssembly kernel, where it can run. */
export const simdKernel = /* @__PURE__ */ instanceMaker<LinearKernel>(binary);

/** A kernel with a memory of its own: WebAssembly where that can run, or else its fallback. */
export function createKernel(): LinearKernel {
  return simdKernel() ?? plainKernel();
}
