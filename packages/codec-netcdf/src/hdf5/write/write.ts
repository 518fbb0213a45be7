import { bytesPerElement, execute, fromOperation, LazyArray, regionShape, size } from "@grib/array";
import type { DenseArray, Plan, Task } from "@grib/array";
import { storageRegions } from "@grib/array/internal";
import type { Dataset } from "@grib/cf-encoding";
import type { ByteSink, WriteOptions } from "@grib/model";
import { bytesOf } from "../../byte-order";
import { hdf5Encoding } from "../../operations";
import type { NetcdfWriteOptions } from "../../options";
import { ChunkIndex } from "./chunk-index";
import { define, type NewArray } from "./define";
import { chunkOf, encodedBound, partsOf, streamsIn } from "./encode";
import { type Space, store } from "./fields";
import { GlobalHeap } from "./global-heap";
import { metadataOf } from "./metadata";
import { sinkDevice } from "./sink-device";

type Filled = NewArray & { readonly plan: Plan };

/** The regions in which a variable is written, and the task that gives the values or bytes of each. */
function tasksOf(
  { plan, shape, chunks: chunk = shape, deflate, shuffle = false }: Filled,
  memory?: number,
) {
  const regions = size(shape) === 0 ? [] : storageRegions(plan, chunk, memory);
  if (!deflate || regions.length === 0)
    return { regions, tasks: regions.map((region): Task => ({ plan, region })) };
  const count = size(
    regionShape(regions[0]).map((length, axis) => Math.ceil(length / chunk[axis])),
  );
  const length = count * encodedBound(size(chunk) * bytesPerElement(plan.dtype));
  const encoded = fromOperation(
    hdf5Encoding,
    { regions, chunk, level: deflate, shuffle },
    { dtype: "uint8", shape: [regions.length, length], chunks: [1], inputs: [new LazyArray(plan)] },
  );
  const tasks = regions.map((_, row): Task => ({
    plan: encoded.plan,
    region: { start: [row, 0], stop: [row + 1, length] },
  }));
  return { regions, tasks };
}

/** Streams a dataset to a sink as netCDF-4, a few whole chunks at a time. */
export async function writeHdf5(
  dataset: Dataset,
  sink: ByteSink,
  options: WriteOptions & NetcdfWriteOptions,
): Promise<void> {
  const { root, arrays } = define(dataset, options);
  const variables = arrays.filter((array): array is Filled => array.plan !== undefined);
  const [headers, values] = [new Map<string, number>(), new Map<string, number>()];
  // The headers come first, so that a reader finds them together, and are written last.
  let end = metadataOf(root, { headers, values, end: 0 }).length;
  const valueBytes = variables.reduce(
    (sum, { plan }) => sum + size(plan.shape) * bytesPerElement(plan.dtype),
    0,
  );
  const file = sinkDevice(sink, valueBytes);
  const space: Space = {
    reserve: (bytes) => (end += bytes) - bytes,
    write: (bytes, address) => file.write(bytes, address),
  };
  const heap = new GlobalHeap(space);
  const elementsOf = (data: DenseArray["data"]): Uint8Array =>
    Array.isArray(data) ? heap.addStrings(data) : bytesOf(data);

  try {
    const jobs = variables.map((variable) => ({ variable, ...tasksOf(variable, options.memory) }));
    const pieces = jobs.flatMap(({ variable, regions }) =>
      regions.map((region) => ({ variable, region, isLast: region === regions.at(-1) })),
    );
    let next = 0;
    let index: ChunkIndex | undefined;
    for await (const block of execute(
      jobs.flatMap(({ tasks }) => tasks),
      { ...options, borrowed: true },
    )) {
      const { variable, region, isLast } = pieces[next++];
      const { path, shape, chunks, deflate } = variable;
      if (chunks) {
        index ??= new ChunkIndex(shape, chunks);
        const nextStream = deflate ? streamsIn(block.data as Uint8Array) : undefined;
        for (const part of partsOf(regionShape(region), chunks)) {
          const bytes = nextStream?.() ?? elementsOf(chunkOf(block, part, chunks));
          const corner = part.start.map((at, axis) => at + region.start[axis]);
          index.add(corner, store(space, bytes), bytes.length);
        }
        if (isLast) values.set(path, index.write(space));
        if (isLast) index = undefined;
      } else {
        const whole = { start: shape.map(() => 0), stop: shape };
        values.set(path, store(space, elementsOf(chunkOf(block, whole, shape))));
      }
      await file.drain();
    }
    heap.flush();
    file.write(metadataOf(root, { headers, values, end }), 0);
    await file.finish();
  } finally {
    await file.close();
  }
}
