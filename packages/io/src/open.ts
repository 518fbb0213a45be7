import type { Executor } from "@grib/array";
import { GribError, isGribError, throwIfAborted } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { ByteSource, Format, Store } from "@grib/model";
import { platform } from "#platform";
import { foreignFile } from "./foreign";
import { withinJsonLimit } from "./formats/json";
import { readableFormats } from "./formats/list";
import { findInput } from "./inputs";
import type { Input, Inputs } from "./inputs";
import type { Found, Spool } from "./platform";
import { httpClient } from "./remote/client";
import type { HttpClient, HttpOptions } from "./remote/client";
import { openHttp } from "./remote/http-source";
import { httpStore } from "./remote/http-store";
import { Allowance } from "./sources/allowance";
import type { InflateOptions, Layer } from "./sources/allowance";
import { gunzipSource, isGzip } from "./sources/gzip";
import { foundInZip, isZip } from "./sources/zip";

/** How inputs are opened. */
export interface OpenOptions extends InflateOptions, WarningOptions {
  /** Formats of your own, tried first: by `detect`, or without one by the file's ending. */
  readonly formats?: readonly Format[];
  readonly http?: HttpOptions;
  /** An executor, such as a cluster's, whose workers fetch the files' headers side by side. */
  readonly scanOn?: Executor;
}

/** What the inputs of one load share. */
export interface Opener {
  readonly options: OpenOptions;
  readonly formats: readonly Format[];
  readonly spool: Spool;
  readonly client: HttpClient;
}

/** A file or a store with the format that its content shows, or an OPeNDAP data set. */
export type Opened =
  | { readonly source: ByteSource; readonly format: Format }
  | { readonly store: Store; readonly format: Format }
  | { readonly opendap: string };

/** Enough for any format's signature behind a bulletin header; more is read only if that fails. */
const HEAD_BYTES = [1024, 2 ** 16];
const MOST_LAYERS = 3;

/** The shared state of one load. */
export function createOpener(options: OpenOptions): Opener {
  const spool = platform.createSpool();
  return {
    options,
    formats: [...(options.formats ?? []), ...readableFormats],
    spool: { keep: (name, chunks) => spool.keep(name, withinJsonLimit(chunks, name)) },
    client: httpClient(options.http, options.signal),
  };
}

function recognises(format: Format, head: Uint8Array, name: string): boolean {
  if (format.detect) return format.detect(head);
  return (
    ("read" in format || "scan" in format) &&
    format.extensions.some((ending) => name.toLowerCase().endsWith(ending))
  );
}

/** The layer that a compressed source is, within any that it was found in. */
function layerOf({ name: file }: ByteSource, options: OpenOptions, outer?: Layer): Layer {
  const depth = (outer?.depth ?? 0) + 1;
  if (depth > MOST_LAYERS)
    throw new GribError("limit", `it is compressed more than ${MOST_LAYERS} times over`, { file });
  const allowance = outer?.allowance ?? new Allowance(file, options.maxInflatedSize);
  return { depth, allowance, signal: options.signal };
}

async function* openSource(
  source: ByteSource,
  opener: Opener,
  outer?: Layer,
): AsyncIterable<Opened, void, void> {
  const { formats, spool, options } = opener;
  let head: Uint8Array = new Uint8Array(0);
  for (const length of HEAD_BYTES) {
    head = await source.read(0, Math.min(source.size, length));
    if (isGzip(head) || isZip(head)) {
      const layer = layerOf(source, options, outer);
      const inner = isGzip(head)
        ? { source: await gunzipSource(source, spool, layer) }
        : await foundInZip(source, spool, layer);
      yield* openFound(inner, opener, layer);
      return;
    }
    const format = formats.find((candidate) => recognises(candidate, head, source.name));
    if (format) {
      yield { source, format };
      return;
    }
  }
  throw foreignFile(source, head, formats);
}

async function storeFormat(store: Store, { formats }: Opener): Promise<Format | undefined> {
  for (const format of formats) if (await format.detectStore?.(store)) return format;
  return undefined;
}

/** Inputs in order, with their headers fetched by workers where that was asked for. */
async function* prepared<Each extends Found | URL>(
  inputs: readonly Each[],
  { options, client }: Opener,
): AsyncGenerator<Each | Found, void> {
  const { scanOn: executor, signal } = options;
  if (!executor) {
    yield* inputs;
    return;
  }
  const { withHeaders } = await import("./workers/headers");
  yield* withHeaders(inputs, { executor, client, signal });
}

/** A file in no known format is an error, unless it merely lies in a folder or archive. */
async function* openFound(
  found: Found,
  opener: Opener,
  outer?: Layer,
): AsyncIterable<Opened, void, void> {
  throwIfAborted(opener.options.signal);
  if ("source" in found) return yield* openSource(found.source, opener, outer);
  const { store } = found;
  const format = await storeFormat(store, opener);
  if (format) return yield { store, format };
  let count = 0;
  const children = found.children();
  for await (const child of "length" in children ? prepared(children, opener) : children) {
    try {
      for await (const opened of openFound(child, opener, outer)) {
        count++;
        yield opened;
      }
    } catch (error) {
      if (!isGribError(error, "unknown-format")) throw error;
      opener.options.onWarning?.({
        code: "skipped-file",
        file: error.file,
        message: `skipped: ${error.reason}`,
      });
    }
  }
  if (count === 0)
    throw new GribError("unknown-format", "it holds no file that we read", { file: store.name });
}

/** A guess at what a URL names may fail in any way, but what is too large must be said to be so. */
function wrongGuess(error: unknown): undefined {
  if (isGribError(error, "limit") || isGribError(error, "aborted")) throw error;
}

/** A URL names a file or, failing that, a store or an OPeNDAP data set. */
async function openUrl(url: URL, opener: Opener): Promise<Opened[]> {
  const { client, spool } = opener;
  try {
    const opened: Opened[] = [];
    for await (const each of openFound({ source: await openHttp(url.href, client, spool) }, opener))
      opened.push(each);
    return opened;
  } catch (error) {
    const wasAnswered =
      isGribError(error) &&
      ["not-found", "unknown-format", "io"].includes(error.code) &&
      !error.cause;
    if (!wasAnswered) throw error;
    const { isOpendap } = await import("./remote/opendap");
    if (await isOpendap(url, client).catch(wrongGuess)) return [{ opendap: url.href }];
    const store = httpStore(url.href, client, spool);
    const format = await storeFormat(store, opener).catch(wrongGuess);
    if (!format) throw error;
    return [{ store, format }];
  }
}

/** Finds, decompresses and identifies inputs, in the order given. */
export async function* openInputs(
  inputs: Inputs,
  opener: Opener,
): AsyncIterable<Opened, void, void> {
  const list: readonly Input[] = Array.isArray(inputs) ? inputs : [inputs];
  if (list.length === 0) throw new GribError("invalid-argument", "no input was given");
  // Every name is looked up first, so that a slip in the last does not wait for a long scan.
  const found: (Found | URL)[][] = [];
  for (const input of list) found.push(await findInput(input, opener.spool));
  for await (const each of prepared(found.flat(), opener)) {
    yield* each instanceof URL ? await openUrl(each, opener) : openFound(each, opener);
  }
}
