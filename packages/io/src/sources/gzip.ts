import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { platform } from "#platform";
import type { Spool } from "../platform";
import type { Layer } from "./allowance";
import { chunksOf } from "./streams";

/** Small, so that the allowance does not run far ahead of what has been inflated. */
const PIECE_BYTES = 2 ** 16;

/** Whether bytes start as RFC 1952 says, with the deflate method. */
export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
}

async function* compressed(source: ByteSource, { depth, allowance }: Layer) {
  for await (const chunk of chunksOf(source, PIECE_BYTES)) {
    allowance.earn(chunk.length, depth);
    yield chunk;
  }
}

async function* inflate(source: ByteSource, layer: Layer): AsyncIterable<Uint8Array> {
  const file = source.name;
  try {
    for await (const chunk of platform.gunzip(compressed(source, layer))) {
      throwIfAborted(layer.signal);
      layer.allowance.spend(chunk.length);
      yield chunk;
    }
  } catch (cause) {
    if (isGribError(cause)) throw cause;
    const message = cause instanceof Error ? cause.message : String(cause);
    if (/unexpected end|truncated/i.test(message)) {
      const reason = "the gzip data ends early; the download or copy was probably cut short";
      throw new GribError("truncated", reason, { file, offset: source.size, cause });
    }
    const reason = `the gzip data is damaged (${message}); fetch the file again`;
    throw new GribError("damaged", reason, { file, cause });
  }
}

/** The contents of a gzip file, under the same name. */
export function gunzipSource(source: ByteSource, spool: Spool, layer: Layer): Promise<ByteSource> {
  return spool.keep(source.name, inflate(source, layer));
}
