import { binary } from "../generated/groups";
import { loadReversed, type ReversingKernel } from "../reversed-input";
import { instanceMaker } from "../webassembly";
import type { GroupedCodes } from "./codes";
import { plainGroups } from "./fallback";

/** The functions of assembly/groups.ts, which documents them. */
interface GroupsKernel extends ReversingKernel {
  start(...field: number[]): void;
  next(target: number, count: number, size: number, reference: number, scale: number): void;
}

/** Values for each pass through the kernel: few enough to stay in the nearest caches. */
const TILE = 4096;
const SEEDS = TILE * 8;
const LISTS = SEEDS + 32;

const makeKernel = /* @__PURE__ */ instanceMaker<GroupsKernel>(binary);
let kernel: GroupsKernel | undefined;

/** The differences that lead from zeros to the first values. */
function seedsOf(firstValues: readonly number[]): number[] {
  const difference = (series: number[]) => series.map((x, i) => x - (i > 0 ? series[i - 1] : 0));
  return firstValues.reduce(difference, [...firstValues]);
}

/**
 * Fills `output` from codes in groups, with NaN for missing values. The lengths must add up to that
 * of `output`, and the bytes must hold all the codes.
 */
export function unpackGroups(codes: GroupedCodes, output: Float32Array | Float64Array): void {
  kernel ??= makeKernel();
  if (!kernel) return plainGroups(codes, output);
  const { references, widths, lengths, firstValues, bias, reference, scale } = codes;
  const { kinds, referenceBits } = codes.missing ?? { kinds: 0, referenceBits: 32 };
  const groups = widths.length;
  const input = loadReversed(kernel, codes.bytes, LISTS + 12 * groups);
  const { buffer } = kernel.memory;
  new Float64Array(buffer, SEEDS).set(seedsOf(firstValues));
  const lists = new Uint32Array(buffer, LISTS);
  [references, widths, lengths].forEach((list, i) => lists.set(list, i * groups));
  kernel.start(input, LISTS, groups, kinds, referenceBits, firstValues.length, SEEDS, bias);

  const size = output.BYTES_PER_ELEMENT;
  const tile = size === 4 ? new Float32Array(buffer, 0, TILE) : new Float64Array(buffer, 0, TILE);
  for (let done = 0; done < output.length; done += TILE) {
    const count = Math.min(TILE, output.length - done);
    kernel.next(0, count, size, reference, scale);
    output.set(count === TILE ? tile : tile.subarray(0, count), done);
  }
}
