import { binary } from "../generated/checksum";
import { instanceMaker, type KernelMemory } from "../webassembly";

/** The function of assembly/checksum.ts. */
interface ChecksumKernel extends KernelMemory {
  checksum(length: number): number;
}

/** Room for bytes, and their checksum. It finds accidental damage, not tampering. */
export interface CheckedBytes {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The checksum of the first `length` bytes. It overwrites the 16 after them. */
  checksum(length: number): number;
}

const makeKernel = /* @__PURE__ */ instanceMaker<ChecksumKernel>(binary);

/** Room for bytes that are checked at full speed from the first call; none without WebAssembly. */
export function checkedBytes(capacity: number): CheckedBytes | undefined {
  const kernel = makeKernel(capacity + 16);
  if (!kernel) return undefined;
  const all = new Uint8Array(kernel.memory.buffer);
  return {
    bytes: all.subarray(0, capacity),
    checksum(length) {
      const end = Math.max(0, Math.min(length, capacity));
      all.fill(0, end, end + 16);
      return kernel.checksum(end);
    },
  };
}
