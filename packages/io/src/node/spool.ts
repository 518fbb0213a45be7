import { closeSync, openSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { joinBytes } from "@grib/codec-common/internal/formats";
import type { ByteSource } from "@grib/model";
import type { Spool } from "../platform";
import { bytesSource, sourceFrom } from "../sources/memory";
import { fillFrom } from "./file-source";
import { uniqueSuffix } from "./temporary";
import { systemError } from "./system-error";

/** What one load keeps in memory. The rest goes to the system's temporary folder. */
const MEMORY_BUDGET = 48 * 2 ** 20;

interface Overflow {
  readonly fd: number;
  size: number;
}

let closer: FinalizationRegistry<number> | undefined;

function openOverflow(): Overflow {
  const path = join(tmpdir(), `grib-${uniqueSuffix()}`);
  const overflow = { fd: openSync(path, "wx+", 0o600), size: 0 };
  // With no name, the file cannot be left behind, however the process ends.
  unlinkSync(path);
  (closer ??= new FinalizationRegistry(closeSync)).register(overflow, overflow.fd);
  return overflow;
}

function append(overflow: Overflow, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    const count = writeSync(overflow.fd, bytes, done, bytes.length - done, overflow.size);
    done += count;
    overflow.size += count;
  }
}

/** Keeps streams in memory while they are small, then in one nameless temporary file. */
export function createSpool(): Spool {
  let inMemory = 0;
  let overflow: Overflow | undefined;
  let previous: Promise<unknown> = Promise.resolve();

  function spill(pieces: readonly Uint8Array[]): Overflow {
    try {
      overflow ??= openOverflow();
      for (const piece of pieces) append(overflow, piece);
      return overflow;
    } catch (cause) {
      throw systemError(cause, "write", `the temporary folder ${tmpdir()}`);
    }
  }

  async function keep(name: string, chunks: AsyncIterable<Uint8Array>): Promise<ByteSource> {
    const start = overflow?.size ?? 0;
    const pieces: Uint8Array[] = [];
    let size = 0;
    let file: Overflow | undefined;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (inMemory + size > MEMORY_BUDGET) file = spill([...pieces.splice(0), chunk]);
      // A stream may reuse its buffer for the next chunk.
      else pieces.push(new Uint8Array(chunk));
    }
    if (!file) {
      inMemory += size;
      return bytesSource(joinBytes(pieces), name);
    }
    const kept = file;
    return sourceFrom({
      name,
      size,
      isImmediate: true,
      readInto: (target, offset) => void fillFrom(kept.fd, target, start + offset),
    });
  }

  return {
    // One stream at a time, so that each lies unbroken in the file.
    keep(name, chunks) {
      const result = previous.then(() => keep(name, chunks));
      previous = result.catch(() => undefined);
      return result;
    },
  };
}
