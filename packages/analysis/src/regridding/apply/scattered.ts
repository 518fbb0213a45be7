// Weights that touch few cells of a field, as those of stations do. Only those cells are unpacked.
import type { PackedRun } from "@grib/array";
import { pickPacked } from "@grib/kernels/weights";
import type { SparseMatrix } from "@grib/kernels/weights";
import { countUpTo } from "../weights/axis";
import type { SparseWeights } from "../weights/sparse";
import type { Values } from "./fields";
import { marked, runsOf } from "./footprint";
import { Sampler } from "./sampler";

/** Reading through so many packed values is quicker than a second read. */
const SMALL_GAP = 4096;

/** Some cells that one read covers. */
interface Span {
  readonly start: number;
  readonly stop: number;
  /** The cells, counted from `start`, and how many cells come before them. */
  readonly cells: Uint32Array;
  readonly before: number;
}

/** Applies weights of one factor to packed fields. */
export class ScatteredSampler {
  private readonly sampler: Sampler;
  private readonly spans: readonly Span[];
  private readonly count: number;
  private spare?: { bytes: Uint8Array; values: Values };

  /** A field is read in at most `mostReads` parts. */
  constructor({ factors: [matrix], poles }: SparseWeights, mostReads: number) {
    const lists = [matrix.indices, poles?.means.indices];
    const cells = Uint32Array.from(new Set(lists.flatMap((list) => [...(list ?? [])]))).sort();
    const renumbered = (each: SparseMatrix): SparseMatrix => ({
      ...each,
      columns: cells.length,
      indices: each.indices.map((cell) => countUpTo(cells, cell) - 1),
    });
    this.count = cells.length;
    this.sampler = new Sampler({
      factors: [renumbered(matrix)],
      poles: poles && { ...poles, means: renumbered(poles.means) },
      windows: [],
      size: cells.length,
    });
    this.spans = runsOf(marked(matrix.columns, lists), mostReads, SMALL_GAP).map(
      ([start, stop]) => {
        const before = countUpTo(cells, start) - 1;
        const own = cells.slice(before, countUpTo(cells, stop - 1));
        return { start, stop, before, cells: own.map((cell) => cell - start) };
      },
    );
  }

  /** Fills `target`, which has the type of the field's values, from the run of a whole field. */
  async apply(run: PackedRun, target: Values, minValid: number): Promise<void> {
    const { bits, reference, scale } = run;
    const Type = target instanceof Float32Array ? Float32Array : Float64Array;
    // Taken, not shared: another read may start while this one waits.
    const spare = this.spare;
    this.spare = undefined;
    const values = spare?.values instanceof Type ? spare.values : new Type(this.count);
    let bytes = spare?.bytes ?? new Uint8Array();
    for (const { start, stop, cells, before } of this.spans) {
      const bit = run.bitOffset + start * bits;
      const bitOffset = bit % 8;
      const length = Math.ceil((bitOffset + (stop - start) * bits) / 8);
      if (bytes.length < length) bytes = new Uint8Array(length);
      await run.source.readInto(bytes.subarray(0, length), run.offset + Math.floor(bit / 8));
      pickPacked({ bytes, bits, bitOffset, reference, scale }, cells, values.subarray(before));
    }
    this.sampler.apply(values, target, minValid);
    this.spare = { bytes, values };
  }
}
