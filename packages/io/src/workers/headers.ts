import { execute, fromOperation, regionShape } from "@grib/array";
import type { Executor, Operation } from "@grib/array";
import { GribError, throwIfAborted } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { readableFormats } from "../formats/list";
import type { Found, Spool } from "../platform";
import type { HttpClient } from "../remote/client";
import { openHttp } from "../remote/http-source";
import { MOST_RECORDED_BYTES, record, replay } from "./recording";

/** As much as detection reads first. */
const HEAD_BYTES = 1024;
/** Fetching a file's headers from cold storage, in nanoseconds: for the file, and for each byte. */
const NANOSECONDS = { file: 1e7, byte: 30 };

/** The bytes that reading a file's headers takes, or nothing for a file in no format of ours. */
async function headersOf(file: ByteSource, signal?: AbortSignal): Promise<string> {
  const { source, recording } = record(file);
  const head = await source.read(0, Math.min(source.size, HEAD_BYTES));
  const format = readableFormats.find((each) => each.detect?.(head));
  if (!format) return "";
  try {
    if (!format.scan) await format.read?.(source, { signal });
    else {
      const batches = format.scan(source, { signal })[Symbol.asyncIterator]();
      while (!(await batches.next()).done);
    }
  } catch {
    // The client meets the same fault, and knows whether to salvage the file.
    throwIfAborted(signal);
  }
  return recording();
}

/** For each of some files, a recording of what reading its headers took. */
export const headersOperation: Operation<{ readonly sources: readonly ByteSource[] }> = {
  name: "io.headers",
  timeCost({ parameters: { sources } }) {
    const bytes = sources.reduce((sum, { size }) => sum + Math.min(size, MOST_RECORDED_BYTES), 0);
    return NANOSECONDS.file + (NANOSECONDS.byte * bytes) / sources.length;
  },
  async read({ parameters: { sources } }, region, context) {
    const result = context.allocate("string", regionShape(region));
    for (const [at, source] of sources.slice(region.start[0], region.stop[0]).entries()) {
      await context.checkpoint();
      result.data[at] = await headersOf(source, context.signal);
      context.advance(1);
    }
    return result;
  },
};

/** Stands in for the spool, so that a server without ranges is not read to its end twice. */
const NO_SPOOL: Spool = {
  keep: (file) => Promise.reject(new GribError("unsupported", "it has no ranges", { file })),
};

async function portable(input: Found | URL, client: HttpClient): Promise<ByteSource | undefined> {
  const source =
    input instanceof URL
      ? await openHttp(input.href, client, NO_SPOOL).catch(() => undefined)
      : "source" in input
        ? input.source
        : undefined;
  return source?.descriptor && source;
}

/**
 * Yields inputs in order, each file with the bytes of its headers, which an executor's workers have
 * fetched. The caller scans them as ever, so its options and the errors are those of a plain load;
 * any byte that the workers did not fetch comes from the file.
 */
export async function* withHeaders<Input extends Found | URL>(
  inputs: readonly Input[],
  { executor, client, signal }: { executor: Executor; client: HttpClient; signal?: AbortSignal },
): AsyncGenerator<Input | Found, void> {
  const files = await Promise.all(inputs.map((input) => portable(input, client)));
  const sources = files.filter((file) => file !== undefined);
  if (sources.length === 0) {
    yield* inputs;
    return;
  }
  const layout = { dtype: "string", shape: [sources.length], chunks: [1] } as const;
  const { plan } = fromOperation(headersOperation, { sources }, layout);
  const tasks = sources.map((_, at) => ({ plan, region: { start: [at], stop: [at + 1] } }));
  let next = 0;
  for await (const { data, offset } of execute(tasks, { executor, signal })) {
    let file;
    while (!(file = files[next])) yield inputs[next++];
    const { source, forget } = replay(file, String(data[offset]));
    yield data[offset] === "" ? inputs[next] : { source };
    forget();
    next++;
  }
  yield* inputs.slice(next);
}
