import { binary } from "../generated/rounding";
import { instanceMaker, type KernelMemory } from "../webassembly";
import { plainCodes, plainPack, plainRange, type Lattice, type ValueRange } from "./fallback";

/** The functions of assembly/rounding.ts, which documents them. */
interface RoundingKernel extends KernelMemory {
  findRange(source: number, count: number, target: number): number;
  roundToCodes(...run: number[]): number;
  areOnLattice(source: number, count: number, reference: number, scale: number): number;
  packCodes(source: number, count: number, bits: number, target: number): void;
  widen(source: number, count: number, target: number): void;
}

type Values = Float32Array | Float64Array;

/** Values for each pass through the kernel. What is left after the last goes to the fallback. */
const TILE = 2048;
const TARGET = 8 * TILE;

const makeKernel = /* @__PURE__ */ instanceMaker<RoundingKernel>(binary);
let shared: RoundingKernel | undefined;

/** Loads each whole tile and visits it, until `visit` gives false. Gives the values dealt with. */
function eachTile(
  values: Values,
  visit: (kernel: RoundingKernel, start: number) => unknown,
): number {
  const kernel = values.length >= TILE && (shared ??= makeKernel());
  if (!kernel) return 0;
  const tile = new Float64Array(kernel.memory.buffer, 0, TILE);
  // `set` copies quickly only between arrays of one type.
  const narrow =
    values instanceof Float32Array ? new Float32Array(tile.buffer, TARGET, TILE) : undefined;
  let start = 0;
  for (; start + TILE <= values.length; start += TILE) {
    (narrow ?? tile).set(values.subarray(start, start + TILE));
    if (narrow) kernel.widen(TARGET, TILE, 0);
    if (visit(kernel, start) === false) break;
  }
  return start;
}

/** The least and greatest of some values, and how many are NaN. */
export function findRange(values: Values): ValueRange {
  let [minimum, maximum, missing] = [Infinity, -Infinity, 0];
  const done = eachTile(values, (kernel) => {
    missing += kernel.findRange(0, TILE, TARGET);
    const found = new Float64Array(kernel.memory.buffer, TARGET, 2);
    minimum = Math.min(minimum, found[0]);
    maximum = Math.max(maximum, found[1]);
  });
  const rest = plainRange(values.subarray(done));
  return {
    minimum: Math.min(minimum, rest.minimum),
    maximum: Math.max(maximum, rest.maximum),
    missing: missing + rest.missing,
  };
}

/** Sets the nearest code of each value, all of which are finite. Gives the most that one moves. */
export function roundToCodes(
  values: Values,
  lattice: Lattice,
  codes: Uint32Array | Float64Array,
): number {
  if (codes instanceof Float64Array) return plainCodes(values, lattice, codes);
  const { reference, scale, largestCode } = lattice;
  let worst = 0;
  const done = eachTile(values, (kernel, start) => {
    worst = Math.max(worst, kernel.roundToCodes(0, TILE, TARGET, reference, scale, largestCode));
    codes.set(new Uint32Array(kernel.memory.buffer, TARGET, TILE), start);
  });
  return Math.max(worst, plainCodes(values.subarray(done), lattice, codes.subarray(done)));
}

/**
 * A number of leading values that are all the float32 nearest to `reference + scale × code`, for a
 * code from 0. It counts whole tiles only, so later values may be so too.
 */
export function countOnLattice(
  values: Values,
  { reference, scale }: Omit<Lattice, "largestCode">,
): number {
  return eachTile(values, (kernel) => kernel.areOnLattice(0, TILE, reference, scale) !== 0);
}

/** Codes of 0 to 64 bits end to end, big-endian, with zeros up to a whole byte. */
export function packCodes(codes: Uint32Array | Float64Array, bits: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((codes.length * bits) / 8));
  const suits = codes instanceof Uint32Array && codes.length >= TILE && bits <= 32;
  const kernel = suits && (shared ??= makeKernel());
  let done = 0;
  if (kernel) {
    const tile = new Uint32Array(kernel.memory.buffer, 0, TILE);
    const packed = new Uint8Array(kernel.memory.buffer, TARGET, (TILE * bits) / 8);
    for (; done + TILE <= codes.length; done += TILE) {
      tile.set(codes.subarray(done, done + TILE));
      kernel.packCodes(0, TILE, bits, TARGET);
      bytes.set(packed, (done * bits) / 8);
    }
  }
  plainPack(codes.subarray(done), bits, bytes.subarray((done * bits) / 8));
  return bytes;
}
