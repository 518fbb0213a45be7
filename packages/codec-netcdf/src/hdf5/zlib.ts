/** zlib streams, in both directions. */
export interface Zlib {
  deflate(bytes: Uint8Array, options: { level: number; strategy?: 3 }): Uint8Array;
  /** Gives nothing as soon as there are more than `most` bytes. Throws for a damaged stream. */
  inflate(bytes: Uint8Array, most: number): Uint8Array | undefined;
}

/** A stream cannot inflate to more than so many times its length. */
const HIGHEST_RATIO = 1032;

const roomFor = (bytes: Uint8Array, most: number): number =>
  Math.min(most, HIGHEST_RATIO * bytes.length);

async function loadPako(): Promise<Zlib> {
  const { deflate, Inflate } = await import("pako");
  return {
    deflate: (bytes, options) => deflate(bytes, options),
    inflate(bytes, most) {
      const output = new Uint8Array(roomFor(bytes, most));
      const stream = new Inflate();
      let [length, status] = [0, -1];
      // Past its end, `set` throws, which stops the stream.
      stream.onData = (part: Uint8Array) => output.set(part, (length += part.length) - part.length);
      stream.onEnd = (code: number) => (status = code);
      try {
        stream.push(bytes, true);
      } catch (error) {
        if (length > most) return undefined;
        throw error;
      }
      if (status !== 0) throw new RangeError("the stream is corrupt or incomplete");
      return output.subarray(0, length);
    },
  };
}

/** Node's zlib, or else pako. */
export async function loadZlib(): Promise<Zlib> {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib) return loadPako();
  return {
    deflate: (bytes, options) =>
      zlib.deflateSync(bytes, { ...options, chunkSize: bytes.length + 1024 }),
    inflate(bytes, most) {
      try {
        const chunkSize = roomFor(bytes, most) + 64;
        return zlib.inflateSync(bytes, { maxOutputLength: most, chunkSize });
      } catch (error) {
        if ((error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE") return undefined;
        throw error;
      }
    },
  };
}
