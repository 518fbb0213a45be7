import type { ByteSource } from "@grib/model";

/** A web stream's chunks. Not every browser can iterate one itself. */
export async function* iterateStream(
  stream: ReadableStream<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** A source from start to end, in pieces of a given size. */
export async function* chunksOf(source: ByteSource, size = 2 ** 20): AsyncIterable<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += size) {
    yield await source.read(offset, Math.min(size, source.size - offset));
  }
}
