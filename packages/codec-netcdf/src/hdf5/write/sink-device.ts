import { GribError, option } from "@grib/errors";
import type { ByteSink } from "@grib/model";
import { fileDevice, namelessDevice } from "./file-device";
import type { FileDevice } from "./file-device";

/** A device that is written in any order, whose bytes end up in a sink. */
export interface SinkDevice {
  write(bytes: Uint8Array, offset: number): void;
  /** Waits until little is left to write, and throws if a write has failed. */
  drain(): Promise<void>;
  /** Hands the bytes over, once all are written. */
  finish(): Promise<void>;
  close(): Promise<void>;
}

const PAGE = 2 ** 20;
/** Values of more bytes than this go by way of a temporary file, where there is a file system. */
const LARGEST_UNSPILLED = 2 ** 25;
const LARGEST_IN_MEMORY = 2 ** 32;

function memoryDevice(sink: ByteSink, valueBytes: number): SinkDevice {
  const pages: Uint8Array[] = [];
  let size = 0;
  function checkSize(bytes: number): void {
    if (bytes <= LARGEST_IN_MEMORY) return;
    const reason = `netCDF-4 of more than 4 GiB needs a file system; ${option("flavour", "NETCDF3_64BIT")} streams`;
    throw new GribError("limit", reason, { file: sink.name });
  }
  // What compression would save is known only when the memory has been spent.
  checkSize(valueBytes);
  /** Visits the part of each page that a range covers, with its distance into the range. */
  function across(offset: number, length: number, visit: (part: Uint8Array, at: number) => void) {
    checkSize(offset + length);
    for (let at = 0; at < length;) {
      const page = (pages[Math.floor((offset + at) / PAGE)] ??= new Uint8Array(PAGE));
      const from = (offset + at) % PAGE;
      const part = page.subarray(from, from + length - at);
      visit(part, at);
      at += part.length;
    }
  }
  return {
    write(bytes, offset) {
      across(offset, bytes.length, (part, at) => part.set(bytes.subarray(at, at + part.length)));
      size = Math.max(size, offset + bytes.length);
    },
    drain: () => Promise.resolve(),
    async finish() {
      const parts: Uint8Array[] = [];
      across(0, size, (part) => parts.push(part));
      for (const part of parts) await sink.write(part);
    },
    close: () => Promise.resolve(void pages.splice(0)),
  };
}

function spillingDevice(sink: ByteSink, file: FileDevice): SinkDevice {
  return {
    write: (bytes, offset) => file.write(bytes, offset),
    drain: () => file.drain(),
    async finish() {
      await file.settle();
      const page = new Uint8Array(PAGE);
      for (let at = 0; at < file.size(); at += PAGE) {
        const part = page.subarray(0, file.size() - at);
        file.read(part, at);
        await sink.write(part);
      }
    },
    close: () => file.close(),
  };
}

/**
 * The sink's own file where it has one. Otherwise the whole file is made first, in memory or in a
 * temporary file, as suits values of so many bytes.
 */
export function sinkDevice(sink: ByteSink, valueBytes: number): SinkDevice {
  const own = sink.path && fileDevice(sink.name, sink.path);
  if (own) return own;
  const temporary = valueBytes > LARGEST_UNSPILLED && namelessDevice();
  return temporary ? spillingDevice(sink, temporary) : memoryDevice(sink, valueBytes);
}
