import { GribError } from "@grib/errors";
import type { SourceDescriptor } from "@grib/model";
import type { Platform } from "../platform";
import { reopenFile } from "./file-source";
import type { FileDescriptor } from "./file-source";
import { createFolder, folderStore } from "./folder-store";
import { find, findBeside } from "./find";
import { createFile } from "./pending-file";
import { createSpool } from "./spool";

function isFile(descriptor: SourceDescriptor): descriptor is FileDescriptor {
  return descriptor.kind === "file";
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  // A failure on either side reaches the reader of the last stream.
  yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 18 }), () => undefined);
}

/** Files, pipes and zlib. */
export const platform: Platform = {
  find,
  findBeside,
  createFolder,
  createFile,
  createSpool,
  gunzip,
  reopen(descriptor) {
    if (isFile(descriptor)) return reopenFile(descriptor);
    if (descriptor.kind === "folder")
      return folderStore(String(descriptor.name), String(descriptor.path));
    throw new GribError("unsupported", `cannot open a source of kind ${descriptor.kind}`);
  },
};
