import { GribError } from "@grib/errors";
import type { SourceDescriptor } from "@grib/model";
import type { Platform } from "../platform";
import { limitWarning } from "./address-limit";
import { reopenFile } from "./file-source";
import type { FileDescriptor } from "./file-source";
import { folderStore } from "./folder-store";
import type { FolderDescriptor } from "./folder-store";
import { find, findBeside, isStream } from "./find";
import { createFile } from "./pending-file";
import { createFolder } from "./pending-folder";
import { createSpool } from "./spool";

function isFile(descriptor: SourceDescriptor): descriptor is FileDescriptor {
  return descriptor.kind === "file";
}

function isFolder(descriptor: SourceDescriptor): descriptor is FolderDescriptor {
  return descriptor.kind === "folder";
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  // A failure on either side reaches the reader of the last stream.
  yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 20 }), () => undefined);
}

/** Files, pipes and zlib. */
export const platform: Platform = {
  find,
  findBeside,
  isStream,
  createFolder,
  createFile,
  createSpool,
  gunzip,
  limitWarning,
  reopen(descriptor) {
    if (isFile(descriptor)) return reopenFile(descriptor);
    if (isFolder(descriptor))
      return folderStore(descriptor.name, descriptor.path, descriptor.witness);
    throw new GribError("unsupported", `cannot open a source of kind ${descriptor.kind}`);
  },
};
