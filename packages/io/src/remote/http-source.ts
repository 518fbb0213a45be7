import { GribError } from "@grib/errors";
import type { ByteSource, SourceDescriptor } from "@grib/model";
import type { Spool } from "../platform";
import { bytesSource, sourceFrom } from "../sources/memory";
import { withReadAhead } from "../sources/read-ahead";
import { displayUrl, gather } from "./client";
import type { Answer, HttpClient, HttpOptions } from "./client";

/** Some bytes of a remote file, as it was when it was first seen. */
export type HttpDescriptor = SourceDescriptor & {
  readonly kind: "http";
  readonly name: string;
  readonly url: string;
  readonly start: number;
  readonly size: number;
  /** The whole file's size, and its entity tag or date. */
  readonly total: number;
  readonly version: string | null;
  readonly options: HttpOptions;
};

/** Whether a descriptor is of a remote file. */
export function isHttp(descriptor: SourceDescriptor | undefined): descriptor is HttpDescriptor {
  return descriptor?.kind === "http";
}

const versionOf = (headers: Headers) => headers.get("etag") ?? headers.get("last-modified");

function contentRange({ status, headers }: Answer): { first: number; total: number } | undefined {
  const match = /^bytes (\d+)-\d+\/(\d+)$/.exec(headers.get("content-range") ?? "");
  return status === 206 && match ? { first: Number(match[1]), total: Number(match[2]) } : undefined;
}

/** Copies what an answer has of a range, wherever it starts, and returns how many bytes that was. */
async function copyAnswer(
  answer: Answer,
  file: HttpDescriptor,
  target: Uint8Array,
  offset: number,
): Promise<number> {
  const range = contentRange(answer);
  const changed =
    answer.status === 416 ||
    versionOf(answer.headers) !== file.version ||
    (range && range.total !== file.total);
  if (changed)
    throw new GribError("io", "the file changed on the server; load it again", { file: file.name });
  let skip = offset - (range?.first ?? 0);
  if (skip < 0 || (answer.status === 206 && !range))
    throw new Error("the server sent another range");
  let filled = 0;
  for await (const chunk of answer.body) {
    const useful = chunk.subarray(skip, skip + target.length - filled);
    skip = Math.max(0, skip - chunk.length);
    target.set(useful, filled);
    filled += useful.length;
    // A part is read to its end, which keeps the connection open; a whole file is left early.
    if (filled === target.length && !range) break;
  }
  if (filled === 0) throw new Error("the answer ended early");
  return filled;
}

/** A remote file, or a stretch of one, read by range requests. */
export function reopenHttp(file: HttpDescriptor, client: HttpClient): ByteSource {
  async function readInto(target: Uint8Array, offset: number): Promise<void> {
    // A server may send less than was asked for.
    for (let done = 0; done < target.length;) {
      const [rest, first] = [target.subarray(done), file.start + offset + done];
      done += await client.get(file.url, [first, first + rest.length - 1], (answer) =>
        copyAnswer(answer, file, rest, first),
      );
    }
  }
  return withReadAhead(
    sourceFrom({ name: file.name, size: file.size, descriptor: file, readInto }),
  );
}

/** Opens a URL. Where the server ignores ranges, the file is fetched once and kept. */
export function openHttp(url: string, client: HttpClient, spool: Spool): Promise<ByteSource> {
  const name = displayUrl(url);
  return client.get(url, [0, 0], async (answer) => {
    if (answer.status === 416) return bytesSource(new Uint8Array(0), name);
    if (answer.status !== 206) return spool.keep(name, answer.body);
    const total = contentRange(answer)?.total;
    if (total === undefined) {
      const reason =
        "the server does not say the file's size; across origins, it must expose Content-Range";
      throw new GribError("io", reason, { file: name });
    }
    await gather(answer, total, name);
    const version = versionOf(answer.headers);
    return reopenHttp(
      { kind: "http", name, url, start: 0, size: total, total, version, options: client.options },
      client,
    );
  });
}
