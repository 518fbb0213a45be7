/** A browser inflates each piece whole, and a piece can grow a thousandfold. */
const PIECE = 2 ** 15;

async function inflateInPieces(
  bytes: Uint8Array,
  format: CompressionFormat,
  most: number,
): Promise<Uint8Array | undefined> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      if (at < bytes.length) stream.enqueue(bytes.slice(at, (at += PIECE)));
      else stream.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream(format)).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= most;) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(parts).arrayBuffer());
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}

/** The bytes in a gzip or zlib stream, in a buffer of their own; undefined if there are too many. */
export async function inflateAtMost(
  bytes: Uint8Array,
  format: "gzip" | "zlib",
  most: number,
): Promise<Uint8Array | undefined> {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib) return inflateInPieces(bytes, format === "gzip" ? "gzip" : "deflate", most);
  const inflate = format === "gzip" ? zlib.gunzip : zlib.inflate;
  return new Promise((resolve, reject) =>
    inflate(bytes, { maxOutputLength: most, chunkSize: 2 ** 18 }, (error, inflated) => {
      if (!error) resolve(new Uint8Array(inflated));
      else if ("code" in error && error.code === "ERR_BUFFER_TOO_LARGE") resolve(undefined);
      else reject(error);
    }),
  );
}
