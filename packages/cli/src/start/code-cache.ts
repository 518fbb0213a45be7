const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** V8's compiled form of one script. Nothing that goes wrong with it stops a command. */
export interface CodeCache {
  /** The code, if it is whole, the user's own, and made from this script by this Node. */
  read(): Uint8Array | undefined;
  write(compile: () => Uint8Array): void;
}

const FORMAT = "grib code cache 1";
const CHECKSUM_BYTES = 4;

function folderOf(env: NodeJS.ProcessEnv): string | undefined {
  if (env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const home = env.HOME && path.join(env.HOME, ".cache");
  const base = [env.XDG_CACHE_HOME, env.LOCALAPPDATA, home].find((at) => at && path.isAbsolute(at));
  return base && path.join(base, "grib");
}

/** V8 runs a cache without checking its bytes, so a damaged one must not reach it. */
function checksum(bytes: Uint8Array): number {
  return process.getBuiltinModule("node:zlib").crc32(bytes);
}

function readChecked(file: string, heading: string): Uint8Array | undefined {
  const fd = fs.openSync(file, "r");
  try {
    const { uid } = fs.fstatSync(fd);
    if (uid !== (process.getuid?.() ?? uid)) return undefined;
    const bytes = fs.readFileSync(fd);
    if (bytes.toString("latin1", 0, heading.length) !== heading) return undefined;
    const code = bytes.subarray(heading.length + CHECKSUM_BYTES);
    return bytes.readUInt32LE(heading.length) === checksum(code) ? code : undefined;
  } finally {
    fs.closeSync(fd);
  }
}

function writeWhole(file: string, heading: string, compile: () => Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  const temporary = `${file}.${process.pid}`;
  const code = compile();
  const head = Buffer.alloc(heading.length + CHECKSUM_BYTES, heading, "latin1");
  head.writeUInt32LE(checksum(code), heading.length);
  try {
    fs.writeFileSync(temporary, Buffer.concat([head, code]), { flag: "wx", mode: 0o600 });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** The cache of a job in the user's cache folder, unless there is none or it is turned off. */
export function codeCache(job: string, digest: string, env = process.env): CodeCache | undefined {
  const folder = folderOf(env);
  if (!folder) return undefined;
  const file = path.join(folder, `${job}.v8`);
  // V8 copies code that does not start at a multiple of 8.
  const line = [FORMAT, digest, process.version, process.arch].join(" ");
  const heading = `${line.padEnd(128 - CHECKSUM_BYTES - 1)}\n`;
  return {
    read() {
      try {
        return readChecked(file, heading);
      } catch {
        return undefined;
      }
    },
    write(compile) {
      try {
        writeWhole(file, heading, compile);
      } catch {
        // A full or read-only home only costs the next run its head start.
      }
    },
  };
}
