import { chunkRegions, copyBlock } from "@grib/array";
import { regionShape, regionSize, size, viewRegion } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import {
  chunkAt,
  chunkEdges,
  createStorage,
  keepChunk,
  rowMajorStride,
} from "@grib/array/internal";
import { GribError, isGribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { withFile } from "./files";
import { growingAtMost } from "./growth";
import { withMemory } from "./library";
import type { ElementType } from "./element";
import { takeElements } from "./types";

/** Where a netCDF-4 variable's values are. */
export interface Hdf5Place {
  readonly source: ByteSource;
  readonly path: string;
  readonly type: ElementType;
  /** The stored shape, which may fall short of an unlimited dimension. */
  readonly extent: readonly number[];
  /** What the cells beyond that hold. */
  readonly fill: number | bigint | string;
  /** By their numbers in the HDF Group's register. */
  readonly filters: readonly number[];
  /** The values in one chunk as it is stored, which may reach past the extent. */
  readonly chunkSize: number;
}

type Block = DenseArray<ElementType["dtype"]>;

/** Deflate, shuffle, Fletcher-32, SZIP, N-bit and scale-offset are built in. */
const LAST_BUILT_IN = 6;
const FILTER_NAMES: Partial<Record<number, string>> = {
  307: "bzip2",
  32000: "LZF",
  32001: "Blosc",
  32004: "LZ4",
  32008: "bitshuffle",
  32013: "ZFP",
  32015: "Zstandard",
  32017: "SZ",
  32026: "Blosc2",
};

function explain(error: unknown, { source, path, filters }: Hdf5Place): unknown {
  if (!isGribError(error, "damaged")) return error;
  const where = { file: source.name, cause: error.cause };
  const id = filters.find((each) => each > LAST_BUILT_IN);
  if (id === undefined) return new GribError("damaged", `${path.slice(1)}: ${error.reason}`, where);
  const filter = `${FILTER_NAMES[id] ?? "an unknown method"} (HDF5 filter ${id})`;
  const reason = `${path.slice(1)} is compressed with ${filter}, which we cannot decode; convert the file with \`nccopy -F none -d 1\``;
  return new GribError("unsupported", reason, where);
}

function newBlock({ dtype }: ElementType, shape: readonly number[]): Block {
  const data = createStorage(dtype, size(shape));
  return { dtype, data, shape, stride: rowMajorStride(shape), offset: 0 };
}

function fillBlock(data: { fill(value: never): unknown }, { fill }: Hdf5Place): void {
  data.fill(fill as never);
}

/** The most memory that HDF5 needs to read sound chunks: a few copies of one, and its caches. */
function bytesToRead({ type, filters, chunkSize }: Hdf5Place, count: number): number {
  if (filters.length === 0) return Infinity;
  // Strings have no stated length, and each takes 16 bytes in a chunk.
  const [width, strings] = type.isPointer ? [16, 2 ** 28] : [type.width, 0];
  return (8 * chunkSize + 2 * count) * width + strings + 2 ** 26;
}

/** Reads a region that lies within the stored extent. */
async function readStored(place: Hdf5Place, region: Region, block: Block): Promise<Block> {
  const { source, path, type } = place;
  const count = block.data.length;
  const lengths = block.shape.length > 0 ? block.shape.map(BigInt) : null;
  const steps = block.shape.map(() => 1n);
  await withFile(source, (bindings, file) =>
    withMemory(bindings, count * type.width, (address) => {
      // HDF5 leaves unwritten cells as they are in a variable that was made without filling.
      const { HEAPU8: heap } = bindings;
      if (Array.isArray(block.data)) heap.fill(0, address, address + count * type.width);
      else
        fillBlock(
          Reflect.construct(block.data.constructor, [heap.buffer, address, count]) as Uint8Array,
          place,
        );
      const start = region.start.map(BigInt);
      growingAtMost(bindings, bytesToRead(place, count), () => {
        if (bindings.get_dataset_data(file, path, lengths, start, steps, BigInt(address)) < 0) {
          throw new Error("the values cannot be read");
        }
      });
      takeElements(bindings, { type, address, count }, block.data);
      if (!type.isPointer) return;
      bindings.reclaim_vlen_memory_count(file, path, "", BigInt(address), [BigInt(count)]);
    }),
  ).catch((error: unknown) => {
    throw explain(error, place);
  });
  return block;
}

/** Fills a block of the region's shape, with the fill value past the stored extent. */
async function readBlock(place: Hdf5Place, region: Region, block: Block): Promise<Block> {
  const { start } = region;
  const stop = region.stop.map((at, axis) =>
    Math.max(start[axis], Math.min(at, place.extent[axis])),
  );
  const present = regionShape({ start, stop });
  if (size(present) === block.data.length) return readStored(place, region, block);
  fillBlock(block.data, place);
  if (size(present) === 0) return block;
  return copyBlock(await readStored(place, { start, stop }, newBlock(place.type, present)), block);
}

/** Reads a region of a netCDF-4 variable, a chunk at a time. */
export async function readHdf5(
  plan: Plan<Hdf5Place>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const place = plan.parameters;
  const edges = plan.chunks.map(chunkEdges);
  const result = context.allocate(place.type.dtype, regionShape(region));
  let scratch: Block | undefined;
  for (const part of chunkRegions(plan.chunks, region)) {
    await context.checkpoint();
    const position = part.start.map((at, axis) => chunkAt(edges[axis], at));
    const start = position.map((at, axis) => edges[axis][at]);
    const chunk = { start, stop: position.map((at, axis) => edges[axis][at + 1]) };
    const shape = regionShape(part);
    let block: DenseArray;
    if (place.filters.length > 0 && size(shape) < regionSize(chunk)) {
      const decode = () => readBlock(place, chunk, newBlock(place.type, regionShape(chunk)));
      const within = (at: number, axis: number): number => at - start[axis];
      const whole = await keepChunk(context, { plan, position }, decode);
      block = viewRegion(whole, { start: part.start.map(within), stop: part.stop.map(within) });
    } else if (size(shape) === result.data.length) {
      block = await readBlock(place, part, result);
    } else {
      if (scratch?.shape.join() !== shape.join()) scratch = newBlock(place.type, shape);
      block = await readBlock(place, part, scratch);
    }
    const corner = part.start.map((at, axis) => at - region.start[axis]);
    if (block !== result) copyBlock(block, result, corner);
    context.advance(size(shape));
  }
  return result;
}
