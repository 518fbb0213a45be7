import { GribError } from "@grib/errors";
import type { ready } from "h5wasm";

/** h5wasm's bindings of HDF5. */
export type Bindings = Awaited<typeof ready>;

/** Bytes that HDF5 takes for a file. The calls are synchronous, and may throw anything. */
export interface Device {
  size(): number;
  read(target: Uint8Array, offset: number): void;
}

type Transfer = (
  stream: Stream,
  heap: Int8Array,
  at: number,
  length: number,
  offset: number,
) => number;

interface Stream {
  stream_ops: { read?: Transfer; write?: Transfer };
}

interface Node extends Stream {
  usedBytes: number;
}

/** The part of Emscripten's file system in memory that stands between HDF5 and a device. */
interface FileSystem {
  readonly streams: readonly Stream[];
  readonly ErrnoError: new (errno: number) => Error;
  create(path: string): Node;
  unlink(path: string): void;
}

/** `EIO`, as Emscripten numbers it. */
const INPUT_OUTPUT_ERROR = 29;
const STANDARD_ERROR = 2;

const viewOf = (heap: Int8Array, at: number, length: number): Uint8Array =>
  new Uint8Array(heap.buffer, at, length);

/** The innermost causes in HDF5's report of an error, which has a line for each call. */
function causeIn(report: string): string | undefined {
  const causes = Array.from(report.matchAll(/#\d+: .* in \w+\(\): (.*)/g), (match) => match[1]);
  return causes.findLast((cause) => !/plugin|directory/.test(cause));
}

/**
 * The bindings throw from inside WebAssembly, which loses a piece of its stack each time, until it
 * overflows into other memory. Only `ccall` with an array argument puts the stack back.
 */
function keepingStack<Result>(bindings: Bindings, calls: (bindings: Bindings) => Result): Result {
  const results: Result[] = [];
  let failure: unknown;
  Reflect.set(bindings, "_grib_calls", () => {
    try {
      results.push(calls(bindings));
    } catch (error) {
      failure = error;
    }
  });
  bindings.ccall("grib_calls", null, ["array"], [new Uint8Array(1)]);
  Reflect.set(bindings, "_grib_calls", undefined);
  if (results.length === 0) throw failure;
  return results[0];
}

/**
 * HDF5, working on devices. It sees no real file system, so it runs alike in Node and browsers,
 * holds no file open, and cannot follow a file's links to other files.
 */
export class Library {
  private readonly files: FileSystem;
  private mounts = 0;
  private failures: unknown[] = [];

  constructor(readonly bindings: Bindings) {
    this.files = bindings.FS as unknown as FileSystem;
  }

  /** Gives a device a path that HDF5 can open. */
  mount(device: Device): string {
    const path = `/tmp/grib-${++this.mounts}-${Math.random().toString(36).slice(2)}`;
    const node = this.files.create(path);
    Object.defineProperty(node, "usedBytes", { get: () => device.size() });
    node.stream_ops = {
      ...node.stream_ops,
      read: (_, heap, at, length, offset) => {
        const count = Math.max(0, Math.min(length, device.size() - offset));
        if (count > 0) this.guard(() => device.read(viewOf(heap, at, count), offset));
        return count;
      },
    };
    return path;
  }

  /** Forgets a path from `mount`. */
  unmount(path: string): void {
    this.files.unlink(path);
  }

  /**
   * Runs calls of the bindings, which return no error and print HDF5's reports. Here a report is an
   * error, and what a device threw is thrown again.
   */
  run<Result>(calls: (bindings: Bindings) => Result): Result {
    const errors = this.files.streams[STANDARD_ERROR];
    const usual = errors.stream_ops;
    let report = "";
    const write: Transfer = (_, heap, at, length) => {
      if (report.length < 8192) report += new TextDecoder().decode(viewOf(heap, at, length));
      return length;
    };
    errors.stream_ops = { ...usual, write };
    this.failures = [];
    let cause: unknown;
    try {
      // A failure can leave HDF5's reports switched off.
      this.bindings.deactivate_throwing_error_handler();
      const result = keepingStack(this.bindings, calls);
      if (!report && this.failures.length === 0) return result;
    } catch (error) {
      cause = error;
    } finally {
      errors.stream_ops = usual;
    }
    if (this.failures.length > 0) throw this.failures[0];
    if (cause instanceof GribError && (!report || cause.code === "limit")) throw cause;
    const reason = `the netCDF-4 file is damaged (HDF5: ${causeIn(report) ?? String(cause)})`;
    throw new GribError("damaged", reason, { cause });
  }

  /** Turns what a device throws into an error number, so that HDF5 unwinds in good order. */
  private guard(step: () => unknown): void {
    try {
      step();
    } catch (error) {
      this.failures.push(error);
      throw new this.files.ErrnoError(INPUT_OUTPUT_ERROR);
    }
  }
}

let loading: Promise<Library> | undefined;

function explainFailure(cause: unknown): never {
  if (!/out of memory|could not allocate memory/i.test(String(cause))) throw cause;
  const reason =
    "SZIP, N-bit and scale-offset need 10 GB of address space for WebAssembly; raise `ulimit -v`, or set NODE_OPTIONS=--disable-wasm-trap-handler";
  throw new GribError("limit", reason, { cause });
}

/** The library, loaded on first use. */
export function loadLibrary(): Promise<Library> {
  return (loading ??= import("h5wasm")
    .then(async ({ ready }) => new Library(await ready))
    .catch(explainFailure));
}

/** Lends `length` bytes of the library's memory, by their address. */
export function withMemory<Result>(
  bindings: Bindings,
  length: number,
  use: (address: number) => Result,
): Result {
  const address = length < 2 ** 30 ? bindings._malloc(Math.max(1, length)) : 0;
  if (address === 0) {
    throw new GribError("limit", `${length} bytes at once are more than HDF5 can handle here`);
  }
  try {
    return use(address);
  } finally {
    bindings._free(address);
  }
}
