import { GribError } from "@grib/errors";
import type { Bindings } from "./library";

/**
 * Runs synchronous calls, in which the library's memory may grow by so many bytes and no more. HDF5
 * inflates whatever a chunk holds, and only a failed allocation stops it. The bindings do not give
 * out their memory, so it is caught as it grows.
 */
export function growingAtMost<Result>(
  bindings: Bindings,
  bytes: number,
  calls: () => Result,
): Result {
  const { prototype } = WebAssembly.Memory;
  const grow = Reflect.get(prototype, "grow");
  const most = bindings.HEAPU8.length + bytes;
  let isRefused = false;
  Reflect.set(prototype, "grow", function (this: WebAssembly.Memory, pages: number): number {
    const isOurs = this.buffer === bindings.HEAPU8.buffer;
    if (!isOurs || this.buffer.byteLength + pages * 65_536 <= most) return grow.call(this, pages);
    isRefused = true;
    throw new RangeError("the memory may not grow");
  });
  try {
    return calls();
  } catch (cause) {
    if (!isRefused) throw cause;
    throw new GribError("limit", "a chunk inflates to far more than its values take", { cause });
  } finally {
    Reflect.set(prototype, "grow", grow);
  }
}
