import { chunkRegions, regionShape, size, toFloat64 } from "@grib/array";
import type { Context, Plan, Region } from "@grib/array";
import { bandRegions, rowMajorStride } from "@grib/array/internal";

/** Takes one sample. Bins are numbered through the kept axes and then those of the bins. */
export type Take = (bin: number, value: number, weight: number) => void;

/** A plan whose inputs are values, their weights, and the bin numbers for each of its last axes. */
export type BinPlan = Plan<{
  /** The inputs' axes that the result keeps, before those of the bins. */
  readonly kept: readonly number[];
}>;

/** Streams the valid samples that are in a bin, for one part of the kept axes. */
export async function eachBinned(
  plan: BinPlan,
  part: Region,
  context: Context,
  take: Take,
): Promise<void> {
  const { inputs } = plan;
  const { kept } = plan.parameters;
  const counts = plan.shape.slice(kept.length);
  const to = rowMajorStride(regionShape(part));

  async function takeBlock(block: Region): Promise<void> {
    const columns: Float64Array[] = [];
    for (const input of inputs) columns.push(toFloat64(await context.read(input, block)));
    const [values, weights, ...numbers] = columns;
    const shape = regionShape(block);
    const from = rowMajorStride(shape);
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i]) || !(weights[i] > 0)) continue;
      let bin = 0;
      for (let k = 0; k < kept.length; k++) {
        const axis = kept[k];
        const inBlock = Math.floor(i / from[axis]) % shape[axis];
        bin += (block.start[axis] - part.start[k] + inBlock) * to[k];
      }
      for (let k = 0; k < counts.length; k++) bin = bin * counts[k] + numbers[k][i];
      if (!Number.isNaN(bin)) take(bin, values[i], weights[i]);
    }
  }

  const pieces = ({ chunks }: Plan): number => size(chunks.map(({ length }) => length));
  const { shape, chunks } = inputs.reduce((a, b) => (pieces(b) > pieces(a) ? b : a));
  const samples = {
    start: shape.map((_, axis) => part.start[kept.indexOf(axis)] ?? 0),
    stop: shape.map((length, axis) => part.stop[kept.indexOf(axis)] ?? length),
  };
  for (const chunk of chunkRegions(chunks, samples)) {
    for (const block of bandRegions(chunks, chunk, context.memory / 64 / inputs.length)) {
      await takeBlock(block);
    }
  }
}
