import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";

/** Refuses a range that runs past the end of a source. */
function checkRange(
  source: Pick<ByteSource, "name" | "size">,
  offset: number,
  length: number,
): void {
  if (offset >= 0 && length >= 0 && offset + length <= source.size) return;
  const reason = `${length} bytes are needed, but the file ends at byte ${source.size}`;
  throw new GribError("truncated", reason, { file: source.name, offset });
}

/** Completes a source that can only fill a buffer. */
export function sourceFrom(basis: Omit<ByteSource, "read">): ByteSource {
  return {
    ...basis,
    async read(offset, length) {
      checkRange(basis, offset, length);
      const bytes = new Uint8Array(length);
      await basis.readInto(bytes, offset);
      return bytes;
    },
    readInto(target, offset) {
      checkRange(basis, offset, target.length);
      return basis.readInto(target, offset);
    },
  };
}

/** Bytes in memory as a source. They are not copied, so do not change them. */
export function bytesSource(bytes: Uint8Array, name = "(bytes)"): ByteSource {
  return sourceFrom({
    name,
    size: bytes.length,
    isImmediate: true,
    readInto: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
  });
}

/** A `Blob` or `File` as a source, read by range. */
export function blobSource(blob: Blob, name?: string): ByteSource {
  return sourceFrom({
    name: name ?? ("name" in blob ? String(blob.name) : "(blob)"),
    size: blob.size,
    async readInto(target, offset) {
      target.set(new Uint8Array(await blob.slice(offset, offset + target.length).arrayBuffer()));
    },
  });
}
