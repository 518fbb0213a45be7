import { locate } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { checkingHeaps } from "./heap-check";
import { type Bindings, type Library, loadLibrary } from "./library";
import { SourceDevice } from "./source-device";

interface OpenFile {
  readonly path: string;
  readonly id: bigint;
  isIdle?: boolean;
}

/** A mean reads a band from each of 64 fields in turn, which may each be a file. */
const MOST_OPEN = 72;
const IDLE_MILLISECONDS = 2000;

// Sources need no closing, because they borrow from these few files, the least lately used first.
const openFiles = new Map<SourceDevice, OpenFile>();
const devices = new WeakMap<ByteSource, SourceDevice>();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

function close(library: Library, device: SourceDevice): void {
  const file = openFiles.get(device);
  if (!file) return;
  openFiles.delete(device);
  library.unmount(file.path);
  try {
    library.run((bindings) => bindings.close_file(file.id));
  } catch {
    // The file was only read, so nothing is lost.
  }
}

function open(library: Library, device: SourceDevice): OpenFile {
  if (openFiles.size >= MOST_OPEN) close(library, [...openFiles.keys()][0]);
  const path = library.mount(checkingHeaps(device));
  try {
    const id = library.run((bindings) =>
      bindings.open(path, bindings.H5F_ACC_RDONLY, false, -1, -1),
    );
    return { path, id };
  } catch (error) {
    library.unmount(path);
    throw error;
  }
}

/** Lets go of the files once they lie idle, since each holds on to its source. */
function closeLater(library: Library): void {
  if (idleTimer !== undefined) return;
  idleTimer = setTimeout(() => {
    idleTimer = undefined;
    for (const [device, file] of openFiles) {
      if (file.isIdle) close(library, device);
      file.isIdle = true;
    }
    if (openFiles.size > 0) closeLater(library);
  }, IDLE_MILLISECONDS);
  // A browser's timers are numbers, and keep nothing alive.
  if (typeof idleTimer === "object") idleTimer.unref();
}

/**
 * Makes calls on a source's HDF5 file. They are made again each time that they need bytes which the
 * source cannot give at once, so they must be few and have no other effect.
 */
export async function withFile<Result>(
  source: ByteSource,
  calls: (bindings: Bindings, file: bigint) => Result,
): Promise<Result> {
  const library = await loadLibrary();
  const device = devices.get(source) ?? new SourceDevice(source);
  devices.set(source, device);
  try {
    return await device.until(() => {
      const file = openFiles.get(device) ?? open(library, device);
      openFiles.delete(device);
      openFiles.set(device, file);
      file.isIdle = false;
      closeLater(library);
      return library.run((bindings) => calls(bindings, file.id));
    });
  } catch (error) {
    close(library, device);
    throw locate(error, { file: source.name });
  }
}
