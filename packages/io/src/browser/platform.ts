import { GribError } from "@grib/errors";
import type { Platform } from "../platform";
import { blobSource } from "../sources/memory";
import { iterateStream } from "../sources/streams";

function noFiles(path: string): GribError {
  const reason = "a browser has no file paths; pass a File, a Blob or bytes";
  return new GribError("unsupported", reason, { file: path });
}

function streamOf(chunks: AsyncIterable<Uint8Array>): ReadableStream<BufferSource> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(Uint8Array.from(next.value));
    },
  });
}

/** A browser has no paths, and keeps streams as `Blob`s, which it may move to disk. */
export const platform: Platform = {
  find: (pattern) => Promise.reject(noFiles(pattern)),
  isStream: () => false,
  createFile: (path) => Promise.reject(noFiles(path)),
  createFolder: (path) => Promise.reject(noFiles(path)),
  findBeside(reference) {
    throw noFiles(reference);
  },
  reopen(descriptor) {
    throw noFiles(String(descriptor.name));
  },
  createSpool: () => ({
    async keep(name, chunks) {
      const parts: Blob[] = [];
      for await (const chunk of chunks) parts.push(new Blob([Uint8Array.from(chunk)]));
      return blobSource(new Blob(parts), name);
    },
  }),
  gunzip: (chunks) => iterateStream(streamOf(chunks).pipeThrough(new DecompressionStream("gzip"))),
};
