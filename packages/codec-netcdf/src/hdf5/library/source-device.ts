import type { ByteSource } from "@grib/model";
import type { Device } from "./library";

interface Extent {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** HDF5's headers and indexes are small pieces, often near each other. */
const PAGE = 2 ** 15;
const LONGEST_READ_AHEAD = 2 ** 22;
const KEPT_BYTES = 2 ** 20;

/** Thrown by a read whose bytes are on their way. Once they are here, it can be tried again. */
export class NotYet extends Error {
  constructor(readonly arrival: Promise<void>) {
    super("the bytes have not arrived");
  }
}

/** A source as a device. HDF5 cannot wait, so a source that is not synchronous throws `NotYet`. */
export class SourceDevice implements Device {
  private extents: Extent[] = [];
  private fetching?: Promise<void>;
  private readAhead = PAGE;
  private isImmediate = false;
  private users = 0;

  constructor(private readonly source: ByteSource) {}

  size(): number {
    return this.source.size;
  }

  read(target: Uint8Array, offset: number): void {
    const end = offset + target.length;
    let extent = this.extents.findLast(
      (each) => each.offset <= offset && end <= each.offset + each.bytes.length,
    );
    if (!extent) {
      if (this.fetching) throw new NotYet(this.fetching);
      // Only a local file is sure to be done with the target, which is HDF5's memory, on return.
      if (this.source.descriptor?.kind === "file") return void this.source.readInto(target, offset);
      extent = this.fetch(offset, end);
    }
    target.set(extent.bytes.subarray(offset - extent.offset, end - extent.offset));
  }

  /** Repeats `attempt` until every byte that it reads has arrived. */
  async until<Result>(attempt: () => Result): Promise<Result> {
    this.users++;
    try {
      for (;;) {
        try {
          return attempt();
        } catch (error) {
          if (!(error instanceof NotYet)) throw error;
          await error.arrival;
        }
      }
    } finally {
      if (--this.users === 0) this.trim();
    }
  }

  private fetch(offset: number, end: number): Extent {
    const last = this.extents.at(-1);
    const follows = last && offset >= last.offset && offset <= last.offset + last.bytes.length;
    const isSmall = end - offset <= 2 * PAGE;
    this.readAhead = follows && isSmall ? Math.min(2 * this.readAhead, LONGEST_READ_AHEAD) : PAGE;
    const wanted = Math.max(end - offset, this.isImmediate ? 0 : this.readAhead);
    const length = Math.min(wanted, this.source.size - offset);
    const extent = { offset, bytes: new Uint8Array(length) };
    const pending = this.source.readInto(extent.bytes, offset);
    this.isImmediate = !pending;
    if (!pending) return extent;
    this.fetching = pending
      .then(() => void this.extents.push(extent))
      .finally(() => (this.fetching = undefined));
    throw new NotYet(this.fetching);
  }

  private trim(): void {
    let bytes = 0;
    const first = this.extents.findLastIndex((each) => (bytes += each.bytes.length) > KEPT_BYTES);
    this.extents = this.extents.slice(first + 1);
  }
}
