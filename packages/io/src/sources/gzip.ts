import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { platform } from "#platform";
import type { Spool } from "../platform";

const MEBIBYTE = 2 ** 20;

/** How far compressed input may grow. */
export interface InflateOptions {
  /** In bytes, for each compressed file. Default: 200 times its size, and at least 256 MiB. */
  readonly maxInflatedSize?: number;
  readonly signal?: AbortSignal;
}

/** Whether bytes start as RFC 1952 says, with the deflate method. */
export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
}

/** A source from start to end. */
export async function* chunksOf(source: ByteSource): AsyncIterable<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += MEBIBYTE) {
    yield await source.read(offset, Math.min(MEBIBYTE, source.size - offset));
  }
}

/** The most bytes that a compressed source may inflate to. */
export function inflateLimit(source: ByteSource, options: InflateOptions): number {
  return options.maxInflatedSize ?? Math.max(256 * MEBIBYTE, 200 * source.size);
}

/** The refusal of a source that inflates too far. */
export function pastLimit({ name }: ByteSource, limit: number): GribError {
  const reason = `it inflates past the limit of ${limit} bytes; unpack it first`;
  return new GribError("limit", reason, { file: name });
}

async function* inflate(source: ByteSource, options: InflateOptions): AsyncIterable<Uint8Array> {
  const limit = inflateLimit(source, options);
  const file = source.name;
  let size = 0;
  try {
    for await (const chunk of platform.gunzip(chunksOf(source))) {
      throwIfAborted(options.signal);
      size += chunk.length;
      if (size > limit) throw pastLimit(source, limit);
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
export function gunzipSource(
  source: ByteSource,
  spool: Spool,
  options: InflateOptions,
): Promise<ByteSource> {
  return spool.keep(source.name, inflate(source, options));
}
