import { GribError, isGribError } from "@grib/errors";
import type { ByteSource, Store } from "@grib/model";
import type { FileEntry } from "@zip.js/zip.js";
import type { Found, Spool } from "../platform";
import type { Layer } from "./allowance";
import { checkPiece, keyParts } from "./keys";
import { iterateStream } from "./streams";

/** Hidden files, and what macOS adds to an archive. */
const HIDDEN = /^(\.|__MACOSX$)/;

const DEEPEST = 64;

/** Whether bytes start with a zip's first file, or are an empty zip. */
export function isZip(head: Uint8Array): boolean {
  return (
    head[0] === 0x50 && head[1] === 0x4b && [3, 5].includes(head[2]) && head[3] === head[2] + 1
  );
}

function damaged(cause: unknown, file: string): GribError {
  if (isGribError(cause)) return cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const reason = `the zip archive cannot be read (${message}); the download may have been cut short`;
  return new GribError("damaged", reason, { file, cause });
}

async function entriesOf(source: ByteSource): Promise<FileEntry[]> {
  const { Reader, ZipReader } = await import("@zip.js/zip.js");
  const reader = Object.assign(new Reader(source), {
    size: source.size,
    readUint8Array: (offset: number, length: number) =>
      source.read(offset, Math.min(length, source.size - offset)),
  });
  try {
    const entries = await new ZipReader(reader, {
      useWebWorkers: false,
      checkCrc32: true,
    }).getEntries({ filenameValidation: "tolerant" });
    return entries.filter((entry) => !entry.directory);
  } catch (cause) {
    throw damaged(cause, source.name);
  }
}

async function* contents(entry: FileEntry, name: string): AsyncIterable<Uint8Array> {
  let fail: (cause: unknown) => void = () => undefined;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (controller) => void (fail = (cause) => controller.error(cause)),
  });
  const finished = entry.getData(writable);
  finished.catch((cause: unknown) => fail(cause));
  try {
    let size = 0;
    for await (const chunk of iterateStream(readable)) {
      size += chunk.length;
      if (size > entry.uncompressedSize) throw new Error("a file is larger than its header says");
      yield chunk;
    }
    await finished;
  } catch (cause) {
    throw damaged(cause, name);
  }
}

/** The entries by their paths, and what each folder holds. Nothing is ever written under a name. */
function treeOf(entries: readonly FileEntry[], file: string) {
  const byKey = new Map<string, FileEntry>();
  const repeats = new Map<string, number>();
  const folders = new Map<string, Set<string>>();
  for (const entry of entries) {
    const parts = entry.filename.split(/[\\/]/).filter((part) => !/^\.{0,2}$/.test(part));
    if (parts.length > DEEPEST)
      throw new GribError("limit", `its folders are more than ${DEEPEST} deep`, { file });
    const path = parts.join("/");
    let key = path;
    while (byKey.has(key) || key === "") {
      const count = (repeats.get(path) ?? 1) + 1;
      repeats.set(path, count);
      key = `${path} (${count})`;
    }
    byKey.set(key, entry);
    let prefix = "";
    for (const name of key.split("/")) {
      folders.set(prefix, (folders.get(prefix) ?? new Set<string>()).add(name));
      prefix += `${name}/`;
    }
  }
  return { byKey, namesUnder: (prefix: string) => [...(folders.get(prefix) ?? [])].sort() };
}

/** Opens a zip archive. One that would inflate past the limit is refused before any of it is. */
export async function foundInZip(
  source: ByteSource,
  spool: Spool,
  { depth, allowance }: Layer,
): Promise<Found> {
  const entries = await entriesOf(source);
  const total = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  allowance.admitZip(source.size, total, depth);
  const { byKey, namesUnder } = treeOf(entries, source.name);
  const opened = new Map<string, Promise<ByteSource>>();

  function open(key: string): Promise<ByteSource | undefined> {
    const entry = byKey.get(key);
    if (!entry) return Promise.resolve(undefined);
    const name = `${source.name}/${key}`;
    const member = opened.get(name) ?? spool.keep(name, contents(entry, name));
    opened.set(name, member);
    return member;
  }

  function folder(prefix: string): Found {
    const within = (key: string) => [...keyParts(key, source.name), ""].join("/");
    const store: Store = {
      name: `${source.name}/${prefix}`.slice(0, -1),
      open: (key) => open(prefix + key),
      list: (key) => Promise.resolve(namesUnder(prefix + within(key))),
      async get(key, limit) {
        checkPiece(byKey.get(prefix + key)?.uncompressedSize ?? 0, limit, `${store.name}/${key}`);
        const member = await open(prefix + key);
        return member?.read(0, member.size);
      },
    };
    async function* children(): AsyncIterable<Found> {
      for (const name of namesUnder(prefix).filter((each) => !HIDDEN.test(each))) {
        const member = await open(prefix + name);
        yield member ? { source: member } : folder(`${prefix}${name}/`);
      }
    }
    return { store, children };
  }

  return folder("");
}
