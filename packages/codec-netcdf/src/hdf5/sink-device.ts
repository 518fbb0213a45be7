import { GribError } from "@grib/errors";
import type { ByteSink } from "@grib/model";
import type { Device } from "./library";

/** A device that HDF5 writes in any order, whose bytes end up in a sink. */
export interface SinkDevice extends Required<Device> {
  /** Hands the bytes over, once HDF5 has closed its file. */
  finish(): Promise<void>;
  close(): void;
}

const PAGE = 2 ** 20;
const LARGEST_IN_MEMORY = 2 ** 32;
const SYSTEM_FAILURES: Partial<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
};

/** Node's file system, found at run time so that a browser bundle does not ask for it. */
const fileSystem = () => globalThis.process?.getBuiltinModule?.("node:fs");
type FileSystem = ReturnType<typeof fileSystem>;

function fileDevice(fs: FileSystem, name: string, path: string): SinkDevice {
  function explained<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (cause) {
      const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
      const reason = `cannot write: ${SYSTEM_FAILURES[code] ?? String(cause)}`;
      throw new GribError("io", reason, { file: name, cause });
    }
  }
  const fd = explained(() => fs.openSync(path, "r+"));
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    explained(() => fs.closeSync(fd));
  };
  return {
    size: () => fs.fstatSync(fd).size,
    read: (target, offset) => explained(() => fs.readSync(fd, target, 0, target.length, offset)),
    write(bytes, offset) {
      for (let done = 0; done < bytes.length;) {
        done += explained(() => fs.writeSync(fd, bytes, done, bytes.length - done, offset + done));
      }
    },
    resize: (size) => explained(() => fs.ftruncateSync(fd, size)),
    finish: () => Promise.resolve().then(close),
    close,
  };
}

function memoryDevice(sink: ByteSink): SinkDevice {
  const pages: Uint8Array[] = [];
  let size = 0;
  /** Visits the part of each page that a range covers, with its distance into the range. */
  function across(offset: number, length: number, visit: (part: Uint8Array, at: number) => void) {
    if (offset + length > LARGEST_IN_MEMORY) {
      const reason = "netCDF-4 of more than 4 GiB must be written to a file; NETCDF3_64BIT streams";
      throw new GribError("limit", reason, { file: sink.name });
    }
    for (let at = 0; at < length;) {
      const page = (pages[Math.floor((offset + at) / PAGE)] ??= new Uint8Array(PAGE));
      const from = (offset + at) % PAGE;
      const part = page.subarray(from, from + length - at);
      visit(part, at);
      at += part.length;
    }
  }
  return {
    size: () => size,
    read: (target, offset) => across(offset, target.length, (part, at) => target.set(part, at)),
    write(bytes, offset) {
      across(offset, bytes.length, (part, at) => part.set(bytes.subarray(at, at + part.length)));
      size = Math.max(size, offset + bytes.length);
    },
    resize: (length) => void (size = length),
    async finish() {
      const parts: Uint8Array[] = [];
      across(0, size, (part) => parts.push(part));
      for (const part of parts) await sink.write(part);
    },
    close: () => void pages.splice(0),
  };
}

/** The sink's own file where it has one. Otherwise the whole file is made in memory first. */
export function sinkDevice(sink: ByteSink): SinkDevice {
  const fs = fileSystem();
  const path = fs && sink.path;
  return path ? fileDevice(fs, sink.name, path) : memoryDevice(sink);
}
