import { binary } from "../generated/lifting";
import { instanceMaker, type KernelMemory } from "../webassembly";

/** The functions of assembly/lifting.ts, which documents them. */
interface LiftingKernel extends KernelMemory {
  placeBlock(...block: number[]): void;
  undoLevel(...level: number[]): void;
  storeSamples(...samples: number[]): void;
}

/** Where a block's coefficients go among a tile's, counted in samples. */
export interface BlockPlace {
  readonly width: number;
  readonly height: number;
  readonly start: number;
  readonly columnStep: number;
  readonly rowStep: number;
}

/** One direction of one resolution: `count` samples, `step` apart among the tile's. */
export interface LevelAxis {
  /** 1 if the first sample is an odd one. */
  readonly parity: number;
  readonly count: number;
  readonly step: number;
}

/** A value is `reference + scale × (sample + shift)`, for samples from `-half` to `half - 1`. */
export interface SampleScaling {
  readonly reference: number;
  readonly scale: number;
  readonly shift: number;
  readonly half: number;
}

/** A tile on its way from interleaved coefficients to values. */
export interface WaveletTile {
  /** Takes what `decodeBlock` gives. */
  place(doubled: Int32Array, block: BlockPlace): void;
  /** Makes the next finer resolution, whose first sample is at `origin`. */
  undoLevel(origin: number, across: LevelAxis, down: LevelAxis): void;
  /** Fills `output` from the samples that start at `start`. */
  store(start: number, scaling: SampleScaling, output: Float32Array | Float64Array): void;
}

/** The most samples in a block. Values leave in runs of as many, through the same room. */
const RUN = 4096;
const SAMPLES = RUN * 8;

const makeKernel = /* @__PURE__ */ instanceMaker<LiftingKernel>(binary);
let spare: WeakRef<LiftingKernel> | undefined;

/**
 * A tile of zeros for the 5/3 wavelet in 32-bit integers, or undefined without WebAssembly. Fresh
 * memory is slow to touch, so it takes over that of the last tile, which must be finished with.
 */
export function reversibleTile(samples: number): WaveletTile | undefined {
  const bytes = SAMPLES + 4 * samples + 8;
  const last = spare?.deref();
  const kernel = last && last.memory.buffer.byteLength >= bytes ? last : makeKernel(bytes);
  if (!kernel) return undefined;
  spare = new WeakRef(kernel);
  const { buffer } = kernel.memory;
  if (kernel === last) new Uint8Array(buffer, 0, bytes).fill(0);
  const coefficients = new Int32Array(buffer, 0, RUN);
  const [float32, float64] = [new Float32Array(buffer, 0, RUN), new Float64Array(buffer, 0, RUN)];
  return {
    place(doubled, { width, height, start, columnStep, rowStep }) {
      coefficients.set(doubled);
      kernel.placeBlock(0, width, height, SAMPLES + 4 * start, 4 * columnStep, 4 * rowStep);
    },
    undoLevel(origin, across, down) {
      if (across.count === 0 || down.count === 0) return;
      const axes = [across, down].flatMap(({ parity, count, step }) => [parity, count, 4 * step]);
      kernel.undoLevel(SAMPLES + 4 * origin, ...axes);
    },
    store(start, { reference, scale, shift, half }, output) {
      const each = output.BYTES_PER_ELEMENT;
      for (let done = 0; done < output.length; done += RUN) {
        const count = Math.min(RUN, output.length - done);
        const source = SAMPLES + 4 * (start + done);
        kernel.storeSamples(source, count, 0, each, half, shift, reference, scale);
        output.set((each === 4 ? float32 : float64).subarray(0, count), done);
      }
    },
  };
}
