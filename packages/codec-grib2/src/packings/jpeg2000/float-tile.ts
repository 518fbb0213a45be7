import type { WaveletTile } from "@grib/kernels/ebcot";
import { inverseLevel } from "./wavelet";

/** A tile whose blocks come with their quantisation's step, which a reversible one ignores. */
export interface QuantisedTile extends Omit<WaveletTile, "place"> {
  place(...block: [...Parameters<WaveletTile["place"]>, step: number]): void;
}

let spare: WeakRef<Float64Array> | undefined;

/** Room for a tile. Fresh memory is slow to touch, so the last is reused until it is collected. */
function zeros(length: number): Float64Array {
  const last = spare?.deref();
  if (last && last.length >= length) return last.subarray(0, length).fill(0);
  const fresh = new Float64Array(length);
  spare = new WeakRef(fresh);
  return fresh;
}

/** A tile of zeros in float64, for either wavelet and samples of any depth. */
export function floatTile(samples: number, reversible: boolean): QuantisedTile {
  const data = zeros(samples);
  return {
    place(doubled, block, step) {
      const [width, height, columnStep] = [block.width | 0, block.height | 0, block.columnStep | 0];
      for (let y = 0, from = 0; y < height; y++) {
        let to = (block.start + y * block.rowStep) | 0;
        for (const end = from + width; from < end; from++, to += columnStep) {
          const value = doubled[from];
          data[to] = reversible ? (value + (value >>> 31)) >> 1 : (value * step) / 2;
        }
      }
    },
    undoLevel: (...place) => inverseLevel(data, place, reversible),
    store(start, { reference, scale, shift, half }, output) {
      for (let x = 0; x < output.length; x++) {
        // Only a lossy image needs its samples rounded and limited.
        const sample = Math.floor(data[start + x] + 0.5);
        const limited = sample < -half ? -half : sample >= half ? half - 1 : sample;
        output[x] = reference + scale * (limited + shift);
      }
    },
  };
}
