import { binary } from "../generated/legendre";
import { instanceMaker, type KernelMemory } from "../webassembly";

/** The highest degree that float64 can reach by this recurrence, with room to spare. */
export const MAX_DEGREE = 2560;
/** The most latitudes that `legendreSums` takes at once. */
export const LATITUDE_BATCH = 256;

/** Spherical harmonic coefficients, normalised so that the first is the global mean. */
export interface Harmonics {
  /** For each order from 0, each degree from that order up: the real part, then the imaginary. */
  readonly coefficients: Float32Array | Float64Array;
  /** The highest degree of each order. */
  readonly degrees: readonly number[];
  /** Divides the field by the cosine of latitude, with the limit at the poles, as winds need. */
  readonly overCosine?: boolean;
}

interface LegendreKernel extends KernelMemory {
  sumOrder(...addressesAndCounts: number[]): void;
}

// Where things are in the workspace, counted in float64 values.
const SINES = 0;
const FIRSTS = LATITUDE_BATCH;
const SUMS = 2 * LATITUDE_BATCH;
const TERMS = 6 * LATITUDE_BATCH;
const END = TERMS + 4 * (MAX_DEGREE + 2);
/** The functions start from cosᵐ, which would underflow unless it were scaled up. */
const HEADROOM = 2 ** 800;
/** Orders this far past degree × cosine add nothing that float64 could hold. */
const SPARE_ORDERS = 100;

/** The fallback of assembly/legendre.ts in plain TypeScript. It gives the same bits. */
function sumOrderPlainly(space: Float64Array, count: number, latitudes: number): void {
  for (let at = 0; at < latitudes; at++) {
    const sine = space[SINES + at];
    const sums = [0, 0, 0, 0];
    let value = space[FIRSTS + at];
    for (let step = 0, before = 0, term = TERMS; step < count; step++, term += 4) {
      sums[2 * (step & 1)] += space[term] * value;
      sums[2 * (step & 1) + 1] += space[term + 1] * value;
      const next = space[term + 2] * sine * value - space[term + 3] * before;
      before = value;
      value = next;
    }
    sums.forEach((sum, part) => (space[SUMS + part * LATITUDE_BATCH + at] = sum));
  }
}

const legendreKernel = /* @__PURE__ */ instanceMaker<LegendreKernel>(binary);
let shared: LegendreKernel | undefined;

function fillTerms(space: Float64Array, coefficients: ArrayLike<number>, order: number): number {
  const count = coefficients.length / 2;
  for (let step = 0, ratio = 0; step < count; step++) {
    const next = order + step + 1;
    const factor = Math.sqrt((4 * next * next - 1) / (next * next - order * order));
    const term = TERMS + 4 * step;
    space[term] = coefficients[2 * step];
    space[term + 1] = coefficients[2 * step + 1];
    space[term + 2] = factor;
    space[term + 3] = factor * ratio;
    ratio = 1 / factor;
  }
  space.fill(0, TERMS + 4 * count, TERMS + 4 * count + 4);
  return count + (count & 1);
}

/**
 * The Fourier coefficients of a field along some parallels and their mirror images. `latitudes` are
 * in degrees and ascend from 0. For each, the result holds each order's real and imaginary part in
 * the north, and then in the south.
 */
export function legendreSums(
  { coefficients, degrees, overCosine }: Harmonics,
  latitudes: readonly number[],
  kernel: LegendreKernel | null | undefined = (shared ??= legendreKernel()),
): Float64Array[] {
  const space = kernel ? new Float64Array(kernel.memory.buffer, 0, END) : new Float64Array(END);
  const cosines = latitudes.map((latitude) => Math.sin(((90 - latitude) * Math.PI) / 180));
  space.fill(0, 0, SUMS);
  space.set(
    latitudes.map((latitude) => Math.sin((latitude * Math.PI) / 180)),
    SINES,
  );
  const results = latitudes.map(() => new Float64Array(4 * degrees.length));
  const highest = Math.max(...degrees);
  let active = latitudes.length;
  let offset = 0;
  degrees.forEach((degree, order) => {
    while (active > 0 && order > highest * cosines[active - 1] + SPARE_ORDERS) {
      space[FIRSTS + --active] = 0;
    }
    if (active === 0) return;
    for (let at = 0; at < active; at++) {
      const growth = Math.sqrt(1 + 1 / (2 * order)) * (overCosine && order === 1 ? 1 : cosines[at]);
      space[FIRSTS + at] = order === 0 ? HEADROOM : space[FIRSTS + at] * growth;
    }
    const own = coefficients.subarray(offset, (offset += 2 * (degree - order + 1)));
    const count = fillTerms(space, own, order);
    if (!kernel) sumOrderPlainly(space, count, active);
    else
      kernel.sumOrder(
        8 * TERMS,
        count,
        8 * SINES,
        8 * FIRSTS,
        active,
        8 * SUMS,
        8 * LATITUDE_BATCH,
      );
    for (let at = 0; at < active; at++) {
      const scale = (overCosine && order === 0 ? cosines[at] && 1 / cosines[at] : 1) / HEADROOM;
      for (let part = 0; part < 2; part++) {
        const even = space[SUMS + part * LATITUDE_BATCH + at];
        const odd = space[SUMS + (part + 2) * LATITUDE_BATCH + at];
        results[at][4 * order + part] = (even + odd) * scale;
        results[at][4 * order + 2 + part] = (even - odd) * scale;
      }
    }
  });
  return results;
}
