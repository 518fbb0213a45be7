import { binary } from "../generated/ebcot";
import { instanceMaker, reserve, type KernelMemory } from "../webassembly";
import { BlockStyle, type CodedBlock } from "./block";
import { initialContexts, PROBABILITIES, signContext, transition, zeroContexts } from "./contexts";
import { plainDecodeBlock } from "./fallback";

/** The function of assembly/ebcot.ts, which documents it and these addresses. */
interface BlockKernel extends KernelMemory {
  decodeBlock(...block: number[]): void;
}

const TRANSITIONS = 1024;
const ZERO_CONTEXTS = 2048;
const SIGN_CONTEXTS = 4096;
const CONTEXTS = 4224;
const COEFFICIENTS = 32_768;
const INPUT = COEFFICIENTS + 6 * 4096 + 16;

const makeKernel = /* @__PURE__ */ instanceMaker<BlockKernel>(binary);
let shared: { readonly kernel: BlockKernel; readonly initial: Uint32Array } | undefined;

function entryOf(context: number): number {
  return (PROBABILITIES[context >> 1] << 16) | context;
}

function prepare(): typeof shared {
  const kernel = makeKernel();
  if (!kernel) return undefined;
  const { buffer } = kernel.memory;
  const transitions = new Uint32Array(buffer, TRANSITIONS, 4 * PROBABILITIES.length);
  transitions.set(transitions.map((_, i) => entryOf(transition(i >> 1, i % 2 === 1))));
  new Uint8Array(buffer, ZERO_CONTEXTS).set(zeroContexts());
  const signs = new Uint8Array(buffer, SIGN_CONTEXTS, 25);
  signs.set(signs.map((_, i) => signContext(Math.floor(i / 5) - 2, (i % 5) - 2)));
  return { kernel, initial: Uint32Array.from(initialContexts(), entryOf) };
}

/**
 * Decodes a JPEG 2000 code-block, row by row, to twice its coefficients: each is at the middle of
 * the range that the passes leave open. The result holds until the next call.
 */
export function decodeBlock(block: CodedBlock): Int32Array {
  const { width, height, orientation, planes, style, segments } = block;
  const plain = (style & ~BlockStyle.predictableTermination) === 0 && segments.length === 1;
  const prepared = plain && (shared ??= prepare());
  if (!prepared) return plainDecodeBlock(block);
  const { kernel, initial } = prepared;
  const [{ bytes, passes }] = segments;
  const buffer = reserve(kernel, INPUT + bytes.length + 2);
  new Uint8Array(buffer, INPUT, bytes.length + 2).fill(0xff, bytes.length).set(bytes);
  new Uint32Array(buffer, CONTEXTS).set(initial);
  kernel.decodeBlock(INPUT, width, height, orientation, planes, passes);
  return new Int32Array(buffer, COEFFICIENTS, width * height);
}
