import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";

/**
 * Work that runs without a pause until it needs bytes or a table, and then yields a promise to wait
 * for. A scan is written in this way so that a message already in the buffer costs no `await`.
 */
export type Steps<Result> = Generator<Promise<unknown>, Result, undefined>;

/** The value of a promise, inside `Steps`. */
export function* waitFor<Value>(promise: Promise<Value>): Steps<Value> {
  const settled: Value[] = [];
  yield promise.then((value) => settled.push(value));
  return settled[0];
}

/** Runs steps to their end. */
export async function finishSteps<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await step.value;
  }
}

/** Runs steps over a window that holds all its bytes, and so never waits. */
export function finishStepsNow<Result>(steps: Steps<Result>): Result {
  const step = steps.next();
  if (step.done) return step.value;
  throw new GribError("inconsistent", "bytes in memory asked to be loaded");
}

/** Bytes in memory as a source. */
export function memorySource(bytes: Uint8Array, name = ""): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
    readInto: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
  };
}

/** The part of a source that is in memory. Offsets count from the start of the source. */
export class Window {
  /** Valid until the next `load`. */
  bytes: Uint8Array = new Uint8Array(0);
  /** The offset of `bytes[0]`. */
  start = 0;
  /** The least that one read fetches. */
  readAhead = 4096;
  private buffer = new Uint8Array(0);

  constructor(readonly source: ByteSource) {}

  /** A window that already holds all of its bytes. */
  static over(bytes: Uint8Array): Window {
    const window = new Window(memorySource(bytes));
    window.bytes = bytes;
    return window;
  }

  has(offset: number, length: number): boolean {
    return offset >= this.start && offset + length <= this.start + this.bytes.length;
  }

  /** Moves the window. Throws at once where the source ends too soon. */
  load(offset: number, length: number): Promise<void> {
    const left = this.source.size - offset;
    if (length > left) throw new GribError("truncated", "the file ends inside a message's headers");
    const wanted = Math.min(left, Math.max(length, this.readAhead));
    if (this.buffer.length < wanted) this.buffer = new Uint8Array(wanted);
    this.bytes = this.buffer.subarray(0, wanted);
    this.start = offset;
    return Promise.resolve(this.source.readInto(this.bytes, offset));
  }

  /** A big-endian unsigned integer, exact up to 2^53. */
  unsigned(offset: number, octets: number): number {
    let value = 0;
    const first = offset - this.start;
    for (let i = 0; i < octets; i++) value = value * 256 + this.bytes[first + i];
    return value;
  }

  view(offset: number, length: number): Uint8Array {
    return this.bytes.subarray(offset - this.start, offset - this.start + length);
  }

  /** Bytes that stay valid. */
  *copy(offset: number, length: number): Steps<Uint8Array> {
    if (!this.has(offset, length)) yield this.load(offset, length);
    return new Uint8Array(this.view(offset, length));
  }
}

/** Where a section is in its source. */
export interface Span {
  readonly section: number;
  readonly offset: number;
  readonly length: number;
}
