import { joinBytes } from "@grib/codec-common/internal/formats";
import type { ByteSource } from "@grib/model";
import { sourceFrom } from "../sources/memory";

/** For one file. The headers of some 16,000 large fields fit. */
export const MOST_RECORDED_BYTES = 2 ** 26;

// A recording is text, so that it can be an array's element, with one character for each byte. Each
// read is its offset and its length as big-endian float64, and then its bytes.
const LABEL_BYTES = 16;
const CHARACTERS_AT_ONCE = 8192;

function toText(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE) {
    const codes = bytes.subarray(at, at + CHARACTERS_AT_ONCE);
    parts.push(Reflect.apply(String.fromCharCode, undefined, codes) as string);
  }
  return parts.join("");
}

/** A source that notes what is read from it, up to a limit. */
export function record(file: ByteSource): { source: ByteSource; recording: () => string } {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const note = (bytes: Uint8Array, offset: number): void => {
    if ((size += bytes.length) > MOST_RECORDED_BYTES) return;
    const label = new DataView(new ArrayBuffer(LABEL_BYTES));
    label.setFloat64(0, offset);
    label.setFloat64(8, bytes.length);
    pieces.push(new Uint8Array(label.buffer), new Uint8Array(bytes));
  };
  const source = sourceFrom({
    ...file,
    readInto(target, offset) {
      // A source that answers at once must still do so.
      const pending = file.readInto(target, offset);
      return pending ? pending.then(() => note(target, offset)) : note(target, offset);
    },
  });
  return { source, recording: () => toText(joinBytes(pieces)) };
}

function readsIn(recording: string): Map<number, Uint8Array> {
  const bytes = new Uint8Array(recording.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = recording.charCodeAt(at);
  const labels = new DataView(bytes.buffer);
  const reads = new Map<number, Uint8Array>();
  for (let at = 0; at < bytes.length;) {
    const [offset, length] = [labels.getFloat64(at), labels.getFloat64(at + 8)];
    const read = bytes.subarray(at + LABEL_BYTES, (at += LABEL_BYTES + length));
    if (read.length > (reads.get(offset)?.length ?? 0)) reads.set(offset, read);
  }
  return reads;
}

/** A source that answers from a recording where it can, until it is told to forget it. */
export function replay(
  file: ByteSource,
  recording: string,
): { source: ByteSource; forget: () => void } {
  const reads = readsIn(recording);
  const source = sourceFrom({
    ...file,
    readInto(target, offset) {
      const read = reads.get(offset);
      if (!read || read.length < target.length) return file.readInto(target, offset);
      target.set(read.subarray(0, target.length));
    },
  });
  return { source, forget: () => reads.clear() };
}
