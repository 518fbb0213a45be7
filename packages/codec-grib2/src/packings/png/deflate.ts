import { GribError } from "@grib/errors";

/** zlib streams, in both directions. */
export interface Deflate {
  deflate(bytes: Uint8Array): Uint8Array;
  /** Throws unless the stream holds exactly `size` bytes. It stops as soon as it has more. */
  inflate(bytes: Uint8Array, size: number): Uint8Array;
}

function exactly(size: number, inflate: () => Uint8Array): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = inflate();
  } catch (cause) {
    throw new GribError("damaged", "the PNG image's data cannot be inflated", { cause });
  }
  if (bytes.length === size) return bytes;
  throw new GribError("damaged", `the PNG image holds ${bytes.length} bytes, not ${size}`);
}

/** pako, which runs anywhere. */
export async function loadPako(): Promise<Deflate> {
  const { deflate, Inflate } = await import("pako");
  const inflate = (bytes: Uint8Array, size: number) => {
    const output = new Uint8Array(size);
    let length = 0;
    let ended = false;
    const stream = new Inflate();
    stream.onData = (chunk: Uint8Array) => {
      output.set(chunk, length);
      length += chunk.length;
    };
    stream.onEnd = (status: number) => (ended = status === 0);
    stream.push(bytes, true);
    if (!ended) throw new RangeError("the stream is corrupt or incomplete");
    return output.subarray(0, length);
  };
  return {
    deflate: (bytes) => deflate(bytes),
    inflate: (bytes, size) => exactly(size, () => inflate(bytes, size)),
  };
}

/** Node's zlib, which is twice as fast, or else pako. */
export async function loadDeflate(): Promise<Deflate> {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib) return loadPako();
  return {
    deflate: (bytes) => zlib.deflateSync(bytes),
    inflate: (bytes, size) =>
      exactly(size, () => zlib.inflateSync(bytes, { maxOutputLength: size, chunkSize: size + 64 })),
  };
}
