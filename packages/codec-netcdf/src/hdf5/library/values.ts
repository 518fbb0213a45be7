import type { DenseArray, Region } from "@grib/array";
import { GribError } from "@grib/errors";
import { bytesOf } from "../../byte-order";
import { decodeText } from "../../text";
import type { Hdf5Place } from "../read/place";
import { withFile } from "./files";
import { withMemory } from "./library";

/** Has HDF5 fill a block with the values of a region that lies within the stored shape. */
export async function readByLibrary(
  { file: { source }, path, type, fill }: Hdf5Place,
  region: Region,
  { data, shape }: DenseArray,
): Promise<void> {
  if (type.isPointer) {
    throw new GribError("unsupported", `${path.slice(1)} holds strings under a filter for numbers`);
  }
  const length = data.length * type.width;
  const lengths = shape.length > 0 ? shape.map(BigInt) : null;
  const [start, steps] = [region.start.map(BigInt), shape.map(() => 1n)];
  const bytes = Array.isArray(data) ? new Uint8Array(length) : bytesOf(data);
  // HDF5 leaves unwritten cells as they are in a variable that was made without filling.
  (data as unknown[]).fill(fill);
  await withFile(source, (bindings, file) =>
    withMemory(bindings, length, (address) => {
      bindings.HEAPU8.set(bytes, address);
      if (bindings.get_dataset_data(file, path, lengths, start, steps, BigInt(address)) < 0) {
        throw new Error("the values cannot be read");
      }
      bytes.set(bindings.HEAPU8.subarray(address, address + length));
    }),
  );
  if (!Array.isArray(data)) return;
  data.forEach(
    (_, k) => (data[k] = decodeText(bytes.subarray(k * type.width, (k + 1) * type.width))),
  );
}
