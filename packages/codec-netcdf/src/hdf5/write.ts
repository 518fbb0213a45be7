import { bytesPerElement, contiguous, execute, size } from "@grib/array";
import { storageRegions } from "@grib/array/internal";
import type { Dataset, Group } from "@grib/cf-encoding";
import type { ByteSink, WriteOptions } from "@grib/model";
import type { NetcdfWriteOptions } from "../options";
import { define } from "./define";
import { loadLibrary } from "./library";
import { Output } from "./output";
import { type SinkDevice, sinkDevice } from "./sink-device";

/**
 * Hides a device's failure from HDF5, which cannot close a file that it cannot write and would then
 * stay in disorder. The failure comes from `check` instead, and later writes go nowhere.
 */
function forgiving(device: SinkDevice) {
  const failures: unknown[] = [];
  const attempt = (step: () => void): void => {
    try {
      if (failures.length === 0) step();
    } catch (error) {
      failures.push(error);
    }
  };
  return {
    size: () => device.size(),
    read: (target: Uint8Array, offset: number) => device.read(target, offset),
    write: (bytes: Uint8Array, offset: number) => attempt(() => device.write(bytes, offset)),
    resize: (size: number) => attempt(() => device.resize(size)),
    check(): void {
      if (failures.length > 0) throw failures[0];
    },
  };
}

function valueBytes({ variables, groups = [] }: Group): number {
  const own = variables.map(({ data }) => size(data.shape) * bytesPerElement(data.dtype));
  return [...own, ...groups.map(valueBytes)].reduce((sum, bytes) => sum + bytes, 0);
}

/** Streams a dataset to a sink as netCDF-4, a few whole chunks at a time. */
export async function writeHdf5(
  dataset: Dataset,
  sink: ByteSink,
  options: WriteOptions & NetcdfWriteOptions,
): Promise<void> {
  const library = await loadLibrary();
  const file = sinkDevice(sink, valueBytes(dataset));
  const device = forgiving(file);
  const output = new Output(library, device);
  try {
    try {
      output.create();
      const pieces = define(output, dataset, options).flatMap(({ path, plan, chunk }) =>
        storageRegions(plan, chunk, options.memory).map((region) => ({ path, plan, region })),
      );
      const tasks = pieces.map(({ plan, region }) => ({ plan, region }));
      let next = 0;
      for await (const block of execute(tasks, { ...options, borrowed: true })) {
        const { path, region } = pieces[next++];
        output.write(path, region, contiguous(block));
        device.check();
        await file.drain();
      }
    } finally {
      output.close();
    }
    device.check();
    await file.finish();
  } catch (error) {
    // HDF5's complaints about bytes that were never stored would hide the cause.
    device.check();
    throw error;
  } finally {
    await file.close();
  }
}
