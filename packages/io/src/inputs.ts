import { GribError } from "@grib/errors";
import type { ByteSource, Store } from "@grib/model";
import { platform } from "#platform";
import type { Found, Spool } from "./platform";
import { blobSource, bytesSource } from "./sources/memory";
import { iterateStream } from "./sources/streams";

/** A path, glob, folder or URL (`-` is standard input), or bytes in any common form. */
export type Input =
  | string
  | URL
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ByteSource
  | Store
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>;

/** One input or several. */
export type Inputs = Input | readonly Input[];

/** Whether text is an http(s) URL. Throws for one that is malformed, or of a scheme that we lack. */
export function isRemote(text: string): boolean {
  const scheme = /^([a-z][a-z\d+]+):\/\//i.exec(text)?.[1].toLowerCase() ?? "file";
  if (scheme === "file") return false;
  if (scheme !== "http" && scheme !== "https") {
    throw new GribError("unsupported", `${scheme}:// addresses cannot be read; use https://`);
  }
  if (!URL.canParse(text)) throw new GribError("invalid-argument", `${text} is not a valid URL`);
  return true;
}

async function sourceOf(
  input: Exclude<Input, string | URL | Store>,
  spool: Spool,
): Promise<ByteSource> {
  if (input instanceof Uint8Array) return bytesSource(input);
  if (input instanceof ArrayBuffer) return bytesSource(new Uint8Array(input));
  if (input instanceof Blob) return blobSource(input);
  if (input instanceof ReadableStream) return spool.keep("(stream)", iterateStream(input));
  if ("readInto" in input) return input;
  if (Symbol.asyncIterator in input) return spool.keep("(stream)", input);
  throw notAnInput();
}

function notAnInput(): GribError {
  return new GribError("invalid-argument", "an input is a path, a URL, bytes, a Blob or a stream");
}

/** What an input names. A URL is not asked for yet. */
export async function findInput(input: Input, spool: Spool): Promise<(Found | URL)[]> {
  if (typeof input === "string" || input instanceof URL) {
    return isRemote(String(input)) ? [new URL(input)] : platform.find(String(input), spool);
  }
  if (typeof input !== "object" || input === null) throw notAnInput();
  if ("get" in input && "open" in input) return [{ store: input, children: () => [] }];
  return [{ source: await sourceOf(input, spool) }];
}

/** Names as inputs that can be loaded more than once: standard input and pipes are read now, and kept. */
export async function keepStreams(names: Inputs): Promise<Input[]> {
  const spool = platform.createSpool();
  const inputs: Input[] = [];
  for (const name of [names].flat()) {
    const [found] =
      typeof name === "string" && !isRemote(name) && platform.isStream(name)
        ? await platform.find(name, spool)
        : [];
    inputs.push(found && "source" in found ? found.source : name);
  }
  return inputs;
}
