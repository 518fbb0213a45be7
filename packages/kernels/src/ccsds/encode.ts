import { binary } from "../generated/ccsds-encode";
import { instanceMaker, reserve, type KernelMemory } from "../webassembly";
import { plainEncode } from "./encode-fallback";
import { fillBlocks, identifierBits, WRITTEN, type CcsdsStream } from "./stream";

/** The functions of assembly/ccsds-encode.ts, which documents them. */
interface EncodeKernel extends KernelMemory {
  start(target: number): void;
  writeInterval(samples: number, blocks: number, bits: number, idBits: number): void;
  finish(): number;
}

const LENGTH = WRITTEN.blockSize * WRITTEN.interval;
const SAMPLES = 16;
const TARGET = SAMPLES + 4 * LENGTH;

const makeKernel = /* @__PURE__ */ instanceMaker<EncodeKernel>(binary);
let kernel: EncodeKernel | undefined;

/** Compresses samples of 1 to 32 bits, and says with which parameters. */
export function encodeCcsds(
  codes: Uint32Array,
  bits: number,
): CcsdsStream & { readonly bytes: Uint8Array } {
  kernel ??= makeKernel();
  if (!kernel) return { ...WRITTEN, bits, bytes: plainEncode(codes, bits) };
  // No block takes more than its samples as they are, and one byte.
  const buffer = reserve(kernel, TARGET + Math.ceil(codes.length / 32 + 2) * (4 * bits + 1));
  const samples = new Uint32Array(buffer, SAMPLES, LENGTH);
  kernel.start(TARGET);
  for (let done = 0; done < codes.length; done += LENGTH) {
    const part = codes.subarray(done, done + LENGTH);
    samples.set(part);
    kernel.writeInterval(SAMPLES, fillBlocks(samples, part.length), bits, identifierBits({ bits }));
  }
  return { ...WRITTEN, bits, bytes: new Uint8Array(buffer).slice(TARGET, kernel.finish()) };
}
