import { joinBytes } from "@grib/codec-common/internal/formats";
import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import { iterateStream } from "../sources/streams";

/** How web servers are asked. */
export interface HttpOptions {
  /** Milliseconds without a byte before a request is given up. Default: 30,000. */
  readonly timeout?: number;
  /** Further tries after a failure that may pass. Default: 4. */
  readonly retries?: number;
  /** Milliseconds before the first retry; each later one waits twice as long. Default: 250. */
  readonly retryDelay?: number;
  /** Requests under way at once. Default: 6. */
  readonly concurrency?: number;
}

/** A successful answer, whose body must be read before the handler returns. */
export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly body: AsyncIterable<Uint8Array>;
}

/** Makes GET requests, a few at a time, with time-outs and retries. */
export interface HttpClient {
  readonly options: HttpOptions;
  /** `range` is the first and last byte. A failure while `handle` reads the body is retried too. */
  get<Result>(
    url: string,
    range: readonly [number, number] | undefined,
    handle: (answer: Answer) => Promise<Result>,
  ): Promise<Result>;
  /** A whole body, of at most `limit` bytes. */
  bytes(url: string, limit?: number): Promise<Uint8Array>;
}

const LONGEST_WAIT = 30_000;
const ABSENT = [404, 410];
const PASSING = [408, 425, 429, 500, 502, 503, 504];

/** A failure that another try may not meet. */
class Passing extends Error {
  constructor(
    message: string,
    readonly wait = 0,
  ) {
    super(message);
  }
}

/** A URL as messages show it: without a password or a query, which may hold a signature. */
export function displayUrl(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function refusal({ status, statusText, headers }: Response, file: string): Error {
  const reason = `the server answered ${status} ${statusText}`.trim();
  if (PASSING.includes(status))
    return new Passing(reason, 1000 * Number(headers.get("retry-after")) || 0);
  return new GribError(ABSENT.includes(status) ? "not-found" : "io", reason, { file });
}

/** `fetch` takes no name and password in the URL, so they move to a header. */
function requestFor(url: string, range: readonly [number, number] | undefined): [URL, Headers] {
  const target = new URL(url);
  const headers = new Headers(range && { range: `bytes=${range[0]}-${range[1]}` });
  if (target.username) {
    const octets = new TextEncoder().encode(
      decodeURIComponent(`${target.username}:${target.password}`),
    );
    headers.set("authorization", `Basic ${btoa(String.fromCharCode(...octets))}`);
    target.username = target.password = "";
  }
  return [target, headers];
}

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error && error.cause.message ? error.cause.message : error.message;
}

/** Runs at most `most` jobs at once, in the order in which they come. */
function limiter(most: number) {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async <Result>(job: () => Promise<Result>): Promise<Result> => {
    if (running >= most) await new Promise<void>((resume) => waiting.push(resume));
    else running++;
    try {
      return await job();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

/** Gathers a body, and refuses one past the limit without reading it all. */
export async function gather(
  { headers, body }: Answer,
  limit: number,
  file: string,
): Promise<Uint8Array> {
  function check(size: number): void {
    if (size > limit)
      throw new GribError("limit", `the answer is longer than ${limit} bytes`, { file });
  }
  check(Number(headers.get("content-length")));
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body) {
    check((size += piece.length));
    pieces.push(piece);
  }
  return joinBytes(pieces);
}

/** A client for one load. */
export function httpClient(
  options: HttpOptions = {},
  signal?: AbortSignal,
  send: (url: URL, request: RequestInit) => Promise<Response> = (url, request) =>
    fetch(url, request),
): HttpClient {
  const { timeout = 30_000, retries = 4, retryDelay = 250, concurrency = 6 } = options;
  const limited = limiter(concurrency);

  const attempt: HttpClient["get"] = async (url, range, handle) => {
    const controller = new AbortController();
    const stop = () => controller.abort(new Passing(`no answer for ${timeout / 1000} s`));
    let timer = setTimeout(stop, timeout);
    signal?.addEventListener("abort", stop);
    async function* watched(stream: ReadableStream<Uint8Array> | null): AsyncIterable<Uint8Array> {
      for await (const chunk of stream ? iterateStream(stream) : []) {
        clearTimeout(timer);
        timer = setTimeout(stop, timeout);
        yield chunk;
      }
    }
    try {
      const [target, headers] = requestFor(url, range);
      const response = await send(target, { headers, signal: controller.signal });
      if (!response.ok && response.status !== 416) throw refusal(response, displayUrl(url));
      return await handle({
        status: response.status,
        headers: response.headers,
        body: watched(response.body),
      });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      controller.abort();
    }
  };

  const get: HttpClient["get"] = (url, range, handle) =>
    limited(async () => {
      for (let tries = 1; ; tries++) {
        throwIfAborted(signal);
        try {
          return await attempt(url, range, handle);
        } catch (cause) {
          throwIfAborted(signal);
          if (isGribError(cause)) throw cause;
          if (tries > retries) {
            const reason = `cannot fetch it (${tries} ${tries === 1 ? "try" : "tries"}): ${describeFailure(cause)}`;
            throw new GribError("io", reason, { file: displayUrl(url), cause });
          }
          const wait = Math.max(
            retryDelay * 2 ** (tries - 1),
            cause instanceof Passing ? cause.wait : 0,
          );
          await new Promise((resume) => setTimeout(resume, Math.min(wait, LONGEST_WAIT)));
        }
      }
    });

  return {
    options,
    get,
    bytes: (url, limit = 2 ** 31) =>
      get(url, undefined, (answer) => gather(answer, limit, displayUrl(url))),
  };
}
