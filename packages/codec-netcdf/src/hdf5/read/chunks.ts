import { chunkRegions, dense, regionShape, regionSize, size } from "@grib/array";
import type { Context, Plan, Region } from "@grib/array";
import { keepChunk, regularChunks, rowMajorStride } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { readRuns } from "../../runs";
import { FILTER } from "../codes";
import { type CopyRun, unshuffler } from "../shuffle";
import { findChunk } from "./chunk-index";
import { throwDamaged } from "./cursor";
import { isOwnFilter, throwOversized, undoFilter } from "./filters";
import type { ChunkedLayout, Filter } from "./layout";
import type { Hdf5Place } from "./place";
import { offsetOf, type Reader } from "./reader";

/** A read of a region that lies within a variable's stored shape. */
export interface ElementRead {
  readonly plan: Plan<Hdf5Place>;
  readonly region: Region;
  readonly reader: Reader;
  readonly context: Context;
}

/** A box's corner within a row-major array. */
interface Corner {
  readonly shape: readonly number[];
  readonly start: readonly number[];
}

const LARGEST_CHUNK_BYTES = 2 ** 30;
/** A plain chunk up to this size is read whole, for however few of its elements. */
const SMALL_CHUNK_BYTES = 2 ** 15;

/** Copies a box of the given shape, in runs that are as long as both arrays allow. */
function copyBox(shape: readonly number[], from: Corner, to: Corner, copy: CopyRun): void {
  const [fromStride, toStride] = [rowMajorStride(from.shape), rowMajorStride(to.shape)];
  let [outer, run] = [shape.length, 1];
  while (outer > 0 && fromStride[outer - 1] === run && toStride[outer - 1] === run)
    run *= shape[--outer];
  const walk = (axis: number, source: number, target: number): void => {
    if (axis === outer) return copy(source, target, run);
    for (let k = 0; k < shape[axis]; k++) {
      walk(axis + 1, source + k * fromStride[axis], target + k * toStride[axis]);
    }
  };
  const first = ({ start }: Corner, stride: readonly number[]): number =>
    start.reduce((sum, at, axis) => sum + at * stride[axis], 0);
  walk(0, first(from, fromStride), first(to, toStride));
}

function copier(source: Uint8Array, target: Uint8Array, width: number): CopyRun {
  return (from, to, count) =>
    target.set(source.subarray(from * width, (from + count) * width), to * width);
}

/** The part of a region in each stored chunk, with that chunk's place and filters. */
async function* chunksIn({ plan, region, reader, context }: ElementRead, layout: ChunkedLayout) {
  const { shape, largest, filters } = plan.parameters;
  const { chunk } = layout;
  // Only the chunks that the region touches are listed: an axis may have millions.
  const origin = region.start.map((at, axis) => at - (at % chunk[axis]));
  const shifted = (ends: readonly number[]) => ends.map((at, axis) => at - origin[axis]);
  const near = { start: shifted(region.start), stop: shifted(region.stop) };
  const lengths = near.stop.map((length, axis) => regularChunks(length, chunk[axis]));
  for (const part of chunkRegions(lengths, near)) {
    await context.checkpoint();
    const position = part.start.map((at, axis) => Math.floor((at + origin[axis]) / chunk[axis]));
    const present = size(
      position.map((at, axis) => Math.min(chunk[axis], shape[axis] - at * chunk[axis])),
    );
    const stored = await findChunk(reader, { layout, largest }, position);
    const isPlain = layout.hasPlainEdges && present < size(chunk);
    yield {
      position,
      stored,
      applied: filters.filter((_, k) => !isPlain && !((stored?.skipped ?? 0) & (1 << k))),
      shape: regionShape(part),
      isWhole: regionSize(part) === present,
      from: { shape: chunk, start: part.start.map((at, axis) => at % chunk[axis]) },
      to: {
        shape: regionShape(region),
        start: part.start.map((at, axis) => at - near.start[axis]),
      },
    };
  }
}

/** Undoes filters from the last on, as far as they are ours, and says which remain. */
async function decode(bytes: Uint8Array, filters: readonly Filter[], length: number) {
  if (length > LARGEST_CHUNK_BYTES) {
    throw new GribError(
      "limit",
      `a compressed chunk of ${length} bytes is past the limit of 1 GiB`,
    );
  }
  // What an earlier filter made may be a little longer than the values.
  const most = Math.ceil(length * (filters.length > 1 ? 1.125 : 1)) + 1024;
  let last = filters.length - 1;
  for (; last >= 0 && isOwnFilter(filters[last]); last--)
    bytes = await undoFilter(bytes, filters[last], most);
  return { bytes, most, remaining: filters.slice(0, last + 1) };
}

/** Fills `target` with a region's stored elements, and `blank` where no chunk was written. */
export async function readChunks(
  read: ElementRead,
  layout: ChunkedLayout,
  { target, blank }: { readonly target: Uint8Array; readonly blank: CopyRun },
): Promise<void> {
  const { plan, reader, context } = read;
  const { width } = layout;
  const length = size(layout.chunk) * width;
  for await (const { position, stored, applied, shape, isWhole, from, to } of chunksIn(
    read,
    layout,
  )) {
    if (!stored) copyBox(shape, from, to, blank);
    else if (applied.length === 0 && length > SMALL_CHUNK_BYTES) {
      if (stored.length !== length) throwDamaged("a chunk has the wrong length");
      const begin = offsetOf(reader.file, stored.address, length, "a chunk");
      const region = { start: from.start, stop: from.start.map((at, axis) => at + shape[axis]) };
      const array = { source: reader.file.source, begin, shape: layout.chunk, width };
      const count = size(shape) * width;
      if (count === target.length) await readRuns(array, region, target, context);
      else {
        const box = new Uint8Array(count);
        await readRuns(array, region, box, context);
        copyBox(shape, { shape, start: shape.map(() => 0) }, to, copier(box, target, width));
      }
    } else {
      // Shuffling is undone on the way into the target, and only for the elements wanted.
      const isShuffled = applied.at(0)?.id === FILTER.shuffle && applied[0].parameters[0] === width;
      const decodeChunk = async () => {
        const coded = await reader.bytes(stored.address, stored.length, "a chunk");
        const { bytes } = await decode(coded, applied.slice(isShuffled ? 1 : 0), length);
        if (bytes.length !== length) throwDamaged("a chunk has the wrong length");
        return dense(new Uint8Array(bytes.buffer, bytes.byteOffset, length));
      };
      const isKept = !isWhole && applied.length > 0;
      const { data } = await (isKept
        ? keepChunk(context, { plan, position }, decodeChunk)
        : decodeChunk());
      copyBox(
        shape,
        from,
        to,
        (isShuffled ? unshuffler : copier)(data as Uint8Array, target, width),
      );
    }
    context.advance(size(shape));
  }
}

/** Refuses chunks that would fill the memory of HDF5, which decodes whatever it is given. */
export async function checkChunkSizes(read: ElementRead, layout: ChunkedLayout): Promise<void> {
  for await (const { stored, applied } of chunksIn(read, layout)) {
    if (!stored) continue;
    const coded = await read.reader.bytes(stored.address, stored.length, "a chunk");
    const { bytes, most, remaining } = await decode(
      coded,
      applied,
      size(layout.chunk) * layout.width,
    );
    const expands = ({ id }: Filter): boolean => id === FILTER.deflate || id === FILTER.szip;
    if (remaining.slice(0, -1).some(expands)) {
      throw new GribError(
        "unsupported",
        "a chunk is compressed twice; convert the file with `nccopy -F none -d 1`",
      );
    }
    // SZIP's stream starts with the length that it decodes to.
    const stated = bytes.subarray(0, 4).reduceRight((sum, byte) => sum * 256 + byte, 0);
    if (remaining.at(-1)?.id === FILTER.szip && stated > most) throwOversized();
  }
}
