import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { checkedBytes } from "@grib/kernels/checksum";
import type { CheckedBytes } from "@grib/kernels/checksum";

/** What can give its compiled form, as a `vm.Script` does. */
type Compiled = { createCachedData(): Uint8Array };

/** V8's compiled form of a job's scripts. Nothing that goes wrong with it stops a command. */
export interface CodeCache {
  /**
   * A script's code, if it is whole, the user's own, and made from this build by this Node. The
   * bytes hold until the next call.
   */
  read(name: string): Uint8Array | undefined;
  /** Where `read` puts them. It may be used for other reads in between. */
  readonly room: Buffer;
  /** Stores these scripts, and keeps any others that the cache had. */
  write(scripts: ReadonlyMap<string, Compiled>): void;
}

/** Where each script's code lies, counted from the end of the index. */
type Index = Record<string, [offset: number, length: number, checksum: number] | undefined>;

// A file is a heading line that ends with the length of the index, the index as JSON, and the code.
const FORMAT = "grib code cache 2";
const HEADING_BYTES = 128;
const LARGEST_PART = 2 ** 22;

function folderOf(env: NodeJS.ProcessEnv): string | undefined {
  if (env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const home = env.HOME && join(env.HOME, ".cache");
  const base = [env.XDG_CACHE_HOME, env.LOCALAPPDATA, home].find((at) => at && isAbsolute(at));
  return base && join(base, "grib");
}

function lineOf(heading: string, indexBytes: number): string {
  return `${heading}${indexBytes}`.padEnd(HEADING_BYTES - 1).concat("\n");
}

/** The scripts in a file. It stays open, so that it may be replaced meanwhile. */
function openFile(file: string, heading: string, room: CheckedBytes) {
  const fd = openSync(file, "r");
  const { uid } = fstatSync(fd);
  // Fresh memory is slow to touch, so every read goes to the same place.
  const bytes = Buffer.from(room.bytes.buffer, 0, room.bytes.length);
  const read = (offset: number, length: number) =>
    bytes.subarray(0, readSync(fd, bytes, 0, length, offset));
  const line = read(0, HEADING_BYTES).toString();
  const indexBytes = Number(line.slice(heading.length));
  if (uid !== (process.getuid?.() ?? uid) || line !== lineOf(heading, indexBytes)) {
    closeSync(fd);
    return undefined;
  }
  const index = JSON.parse(read(HEADING_BYTES, indexBytes).toString()) as Index;
  return {
    names: Object.keys(index),
    codeOf(name: string): Uint8Array | undefined {
      const entry = index[name];
      const code = entry && read(HEADING_BYTES + indexBytes + entry[0], entry[1]);
      // V8 runs a cache without checking its bytes, so a damaged one must not reach it.
      return code && code.length === entry[1] && room.checksum(code.length) === entry[2]
        ? code
        : undefined;
    },
  };
}

function writeFile(
  file: string,
  heading: string,
  codes: ReadonlyMap<string, Uint8Array>,
  room: CheckedBytes,
): void {
  const index: Index = {};
  let offset = 0;
  for (const [name, code] of codes) {
    room.bytes.set(code);
    index[name] = [offset, code.length, room.checksum(code.length)];
    offset += code.length;
  }
  const text = Buffer.from(JSON.stringify(index));
  const line = Buffer.from(lineOf(heading, text.length));
  const temporary = `${file}.${process.pid}`;
  try {
    const bytes = Buffer.concat([line, text, ...codes.values()]);
    writeFileSync(temporary, bytes, { flag: "wx", mode: 0o600 });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** A full or read-only home, or a damaged file, only costs a run its head start. */
function attempt<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** The cache of a job in the user's cache folder, unless there is none or it is turned off. */
export function codeCache(job: string, digest: string, env = process.env): CodeCache | undefined {
  const folder = folderOf(env);
  const room = folder && checkedBytes(LARGEST_PART);
  if (!room) return undefined;
  const file = join(folder, `${job}.v8`);
  const heading = `${FORMAT} ${digest} ${process.version} ${process.arch} `;
  const stored = attempt(() => openFile(file, heading, room));
  const read = (name: string) => attempt(() => stored?.codeOf(name));

  const write = (scripts: ReadonlyMap<string, Compiled>): void => {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    const codes = new Map<string, Uint8Array>();
    for (const name of new Set([...scripts.keys(), ...(stored?.names ?? [])])) {
      const code = scripts.get(name)?.createCachedData() ?? read(name);
      if (code) codes.set(name, new Uint8Array(code));
    }
    writeFile(file, heading, codes, room);
  };
  return {
    read,
    room: Buffer.from(room.bytes.buffer, 0, room.bytes.length),
    write: (scripts) => attempt(() => write(scripts)),
  };
}
