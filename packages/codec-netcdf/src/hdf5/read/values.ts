import { copyBlock, regionShape, regionSize, size } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { GribError, isGribError, locate } from "@grib/errors";
import { bytesOf, swapBytes } from "../../byte-order";
import { readRuns } from "../../runs";
import { UNDEFINED } from "../codes";
import type { CopyRun } from "../shuffle";
import { checkChunkSizes, type ElementRead, readChunks } from "./chunks";
import { throwDamaged } from "./cursor";
import { checkFilters, isOwnFilter } from "./filters";
import { readStrings } from "./global-heap";
import type { Hdf5Place } from "./place";
import { type Hdf5File, offsetOf, Reader } from "./reader";

/** The files whose indexes a job keeps at hand, each in a few pages. */
const MOST_READERS = 8;
const readersOf = new WeakMap<Context, Map<Hdf5File, Reader>>();

function readerFor(context: Context, file: Hdf5File): Reader {
  const readers = readersOf.get(context) ?? new Map<Hdf5File, Reader>();
  const reader = readers.get(file) ?? new Reader(file);
  readers.delete(file);
  readersOf.set(context, readers.set(file, reader));
  if (readers.size > MOST_READERS) readers.delete([...readers.keys()][0]);
  return reader;
}

function fillWith({ data }: DenseArray, value: Hdf5Place["fill"]): void {
  (data as unknown[]).fill(value);
}

/** The stored bytes of a cell that was never written. */
function blankOf({ unwritten, type, fill }: Hdf5Place, block: DenseArray): Uint8Array {
  if (unwritten?.length === type.width) return unwritten;
  if (unwritten?.length) throwDamaged("a fill value has the wrong length");
  const bytes = new Uint8Array(type.width);
  if (unwritten || Array.isArray(block.data)) return bytes;
  const cell = block.data.slice(0, 1);
  fillWith({ ...block, data: cell }, fill);
  swapBytes(bytesOf(cell), bytes, type.isBigEndian ? type.width : 1);
  return bytes;
}

async function readElements(read: ElementRead, block: DenseArray, target: Uint8Array) {
  const { plan, region, context } = read;
  const { file, layout, shape, type } = plan.parameters;
  const { width } = type;
  let cell: Uint8Array | undefined;
  const blank: CopyRun = (_, to, count) => {
    const run = target.subarray(to * width, (to + count) * width);
    run.set((cell ??= blankOf(plan.parameters, block)));
    for (let filled = width; filled < run.length; filled *= 2) run.copyWithin(filled, 0, filled);
  };
  if (layout.kind === "chunked") return readChunks(read, layout, { target, blank });
  const length = size(shape) * width;
  if (layout.kind === "compact") {
    if (layout.bytes.length < length) throwDamaged("the values are cut short");
    const readInto = (into: Uint8Array, at: number) =>
      into.set(layout.bytes.subarray(at, at + into.length));
    await readRuns({ source: { readInto }, begin: 0, shape, width }, region, target, context);
  } else if (layout.address === UNDEFINED) blank(0, 0, regionSize(region));
  else {
    const begin = offsetOf(file, layout.address, length, "a variable");
    await readRuns({ source: file.source, begin, shape, width }, region, target, context);
  }
  context.advance(regionSize(region));
}

/** Fills a block with the values of a region that lies within the stored shape. */
async function readStored(read: ElementRead, block: DenseArray): Promise<void> {
  const { type, filters, layout, path } = read.plan.parameters;
  checkFilters(filters, path.slice(1));
  if (type.isIrregular || !filters.every(isOwnFilter)) {
    if (layout.kind === "chunked") await checkChunkSizes(read, layout);
    const { readByLibrary } = await import("../library/values");
    await readByLibrary(read.plan.parameters, read.region, block);
    return read.context.advance(block.data.length);
  }
  const { data } = block;
  if (data.length * type.width > 2 ** 30 && Array.isArray(data)) {
    throw new GribError("limit", "more than 1 GiB of text at once is past the limit");
  }
  const bytes = Array.isArray(data) ? new Uint8Array(data.length * type.width) : bytesOf(data);
  await readElements(read, block, bytes);
  if (type.isBigEndian) swapBytes(bytes, bytes, type.width);
  if (Array.isArray(data))
    (await readStrings(read.reader, type, bytes)).forEach((text, k) => (data[k] = text));
}

/** Reads a region of a netCDF-4 variable, with the fill value past its stored shape. */
export async function readHdf5(
  plan: Plan<Hdf5Place>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const { file, shape, fill, path } = plan.parameters;
  const result = context.allocate(plan.dtype, regionShape(region));
  const stop = region.stop.map((at, axis) =>
    Math.max(region.start[axis], Math.min(at, shape[axis])),
  );
  const present = { start: region.start, stop };
  const isWhole = regionSize(present) === result.data.length;
  if (!isWhole) fillWith(result, fill);
  if (regionSize(present) === 0) return result;
  const block = isWhole ? result : context.allocate(plan.dtype, regionShape(present));
  try {
    await readStored({ plan, region: present, context, reader: readerFor(context, file) }, block);
  } catch (error) {
    const where = { file: file.source.name };
    if (!isGribError(error, "damaged")) throw locate(error, where);
    throw new GribError("damaged", `${path.slice(1)}: ${error.reason}`, {
      ...where,
      cause: error.cause,
    });
  }
  return isWhole ? result : copyBlock(block, result);
}
