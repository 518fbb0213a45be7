import { GribError } from "@grib/errors";
import { type ChunkSizes, resolveChunks } from "./chunks";
import { copyBlock, viewRegion } from "./copy";
import type { DataType, DenseArray } from "./dense";
import { LazyArray } from "./lazy";
import { chunkAt, chunkEdges, chunkRegions } from "./plan/chunks";
import type { Context, Operation, Plan, Region } from "./plan/plan";
import { regionShape } from "./plan/region";
import { checkShape, formatShape } from "./shape";

/** What a lazy array must know before it is read. */
export interface ArrayLayout {
  readonly dtype: DataType;
  readonly shape: readonly number[];
  /** Default: one chunk. */
  readonly chunks?: ChunkSizes;
}

/** One chunk of an array: its number on each axis, and the region that it covers. */
export interface Chunk {
  readonly position: readonly number[];
  readonly region: Region;
}

/** A lazy array that a named operation computes. This is how a format offers its data. */
export function fromOperation<Parameters>(
  operation: Operation<Parameters>,
  parameters: Parameters,
  { dtype, shape, chunks, inputs = [] }: ArrayLayout & { readonly inputs?: readonly LazyArray[] },
): LazyArray {
  checkShape(shape);
  return new LazyArray({
    operation,
    parameters,
    inputs: inputs.map(({ plan }) => plan),
    dtype,
    shape,
    chunks: resolveChunks(shape, chunks),
  });
}

/**
 * Assembles a region from whole chunks: the body of `Operation.read` for a chunked store. A chunk
 * may overhang the end of the array. It is copied at once, so `readChunk` may reuse one buffer.
 */
export async function readByChunks(
  plan: Plan,
  region: Region,
  context: Context,
  readChunk: (chunk: Chunk) => DenseArray | Promise<DenseArray>,
): Promise<DenseArray> {
  const edges = plan.chunks.map(chunkEdges);
  let result = context.allocate(plan.dtype, regionShape(region));
  for (const part of chunkRegions(plan.chunks, region)) {
    await context.checkpoint();
    const position = part.start.map((at, axis) => chunkAt(edges[axis], at));
    const start = position.map((chunk, axis) => edges[axis][chunk]);
    const stop = position.map((chunk, axis) => edges[axis][chunk + 1]);
    const block = await readChunk({ position, region: { start, stop } });
    const shape = regionShape({ start, stop });
    checkChunk(block, { dtype: plan.dtype, shape }, position);
    context.advance(shape.reduce((a, b) => a * b, 1));
    const within = (at: number, axis: number): number => at - start[axis];
    const wanted = viewRegion(block, {
      start: part.start.map(within),
      stop: part.stop.map(within),
    });
    const corner = part.start.map((at, axis) => at - region.start[axis]);
    result = copyBlock(wanted, result, corner);
  }
  return result;
}

function checkChunk(block: DenseArray, due: ArrayLayout, position: readonly number[]): void {
  const covers =
    block.shape.length === due.shape.length &&
    due.shape.every((length, axis) => block.shape[axis] >= length);
  if (covers && block.dtype === due.dtype) return;
  const reason = `chunk ${formatShape(position)} is ${block.dtype} ${formatShape(block.shape)}, where ${due.dtype} ${formatShape(due.shape)} is due`;
  throw new GribError("inconsistent", reason);
}

/** Gives its input's values, taking one chunk at a time, so that only the result is large. */
export const tileByTileOperation: Operation<null> = {
  name: "array.tile-by-tile",
  timeCost: () => 0.5,
  async read({ inputs: [input], dtype }, region, context) {
    let result = context.allocate(dtype, regionShape(region));
    for (const part of chunkRegions(input.chunks, region)) {
      const corner = part.start.map((at, axis) => at - region.start[axis]);
      result = await context.borrow(input, part, (block) => copyBlock(block, result, corner));
    }
    return result;
  },
};

type ChunkReader = (chunk: Chunk) => DenseArray | Promise<DenseArray>;

/** Calls a user's function for each chunk. */
export const chunksOperation: Operation<{ readonly readChunk: ChunkReader }> = {
  name: "array.from-chunks",
  read: (plan, region, context) => readByChunks(plan, region, context, plan.parameters.readChunk),
};

/**
 * A lazy array whose chunks come from a function, called only for those that a read touches. A
 * function cannot travel to other threads: for that, use `fromOperation`.
 */
export function fromChunks(layout: ArrayLayout, readChunk: ChunkReader): LazyArray {
  return fromOperation(chunksOperation, { readChunk }, layout);
}
