import { GribError } from "@grib/errors";

/** Node's file system, found at run time so that a browser bundle does not ask for it. */
const fileSystem = () => globalThis.process?.getBuiltinModule?.("node:fs");
type FileSystem = ReturnType<typeof fileSystem>;

/** Bytes on their way to the file. */
interface Pending {
  readonly bytes: Uint8Array;
  /** Settles once they, and all before them, are written or have failed. */
  readonly done: Promise<void>;
}

/** A shorter write is over sooner than it could be handed to another thread. */
const LEAST_DEFERRED = 2 ** 18;
const SYSTEM_FAILURES: Partial<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
};

/**
 * A new file that is written in any order. Long writes go on in the background, one after another,
 * while the next values are computed.
 */
export class FileDevice {
  private readonly fd: number;
  private readonly queue: Pending[] = [];
  private readonly spare: ArrayBufferLike[] = [];
  private length = 0;
  private failure?: GribError;
  private isOpen = true;

  constructor(
    private readonly fs: FileSystem,
    private readonly name: string,
    path: string,
  ) {
    this.fd = this.explained(() => fs.openSync(path, "r+"));
  }

  size(): number {
    return this.length;
  }

  /** Reads back what has been written and has settled. */
  read(target: Uint8Array, offset: number): void {
    const count = this.explained(() => this.fs.readSync(this.fd, target, 0, target.length, offset));
    target.fill(0, count);
  }

  write(bytes: Uint8Array, offset: number): void {
    this.length = Math.max(this.length, offset + bytes.length);
    if (bytes.length >= LEAST_DEFERRED || this.queue.length > 0) return this.defer(bytes, offset);
    for (let done = 0; done < bytes.length;) {
      const rest = bytes.subarray(done);
      done += this.explained(() => this.fs.writeSync(this.fd, rest, 0, rest.length, offset + done));
    }
  }

  /** Waits for all but the last long write, and throws if one has failed. */
  async drain(): Promise<void> {
    const last = this.queue.findLastIndex(({ bytes }) => bytes.length >= LEAST_DEFERRED);
    await (last < 0 ? this.queue : this.queue.slice(0, last)).at(-1)?.done;
    if (this.failure) throw this.failure;
  }

  /** Waits for every write, and throws if one has failed. */
  async settle(): Promise<void> {
    await this.queue.at(-1)?.done;
    if (this.failure) throw this.failure;
  }

  async finish(): Promise<void> {
    await this.settle();
    await this.close();
  }

  async close(): Promise<void> {
    await this.queue.at(-1)?.done;
    if (!this.isOpen) return;
    this.isOpen = false;
    this.explained(() => this.fs.closeSync(this.fd));
  }

  private defer(original: Uint8Array, offset: number): void {
    const isLong = original.length >= LEAST_DEFERRED;
    const spare = isLong ? this.spare.pop() : undefined;
    const fits = spare && spare.byteLength >= original.length;
    const bytes = new Uint8Array(
      fits ? spare : new ArrayBuffer(original.length),
      0,
      original.length,
    );
    bytes.set(original);
    const write = async (earlier?: Promise<void>): Promise<void> => {
      if (earlier) await earlier;
      await this.writeLater(bytes, offset).catch((cause) => (this.failure ??= this.errorOf(cause)));
      this.queue.shift();
      if (isLong) this.spare.push(bytes.buffer);
    };
    this.queue.push({ bytes, done: write(this.queue.at(-1)?.done) });
  }

  private async writeLater(bytes: Uint8Array, offset: number): Promise<void> {
    for (let done = 0; done < bytes.length && !this.failure;) {
      done += await new Promise<number>((resolve, reject) => {
        const settle = (error: Error | null, count: number) =>
          error ? reject(error) : resolve(count);
        this.fs.write(this.fd, bytes, done, bytes.length - done, offset + done, settle);
      });
    }
  }

  private errorOf(cause: unknown): GribError {
    const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
    const reason = `cannot write: ${SYSTEM_FAILURES[code] ?? String(cause)}`;
    return new GribError("io", reason, { file: this.name, cause });
  }

  private explained<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (cause) {
      throw this.errorOf(cause);
    }
  }
}

/** The device for an empty local file, where there is a file system. */
export function fileDevice(name: string, path: string): FileDevice | undefined {
  const fs = fileSystem();
  return fs && new FileDevice(fs, name, path);
}

/** The same for a temporary file, which has no name and so cannot be left behind. */
export function namelessDevice(): FileDevice | undefined {
  const fs = fileSystem();
  if (!fs) return undefined;
  const folder = process.getBuiltinModule("node:os").tmpdir();
  const name = `the temporary folder ${folder}`;
  const path = `${folder}/grib-${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  } catch (cause) {
    throw new GribError("io", `cannot write: ${String(cause)}`, { file: name, cause });
  }
  try {
    return new FileDevice(fs, name, path);
  } finally {
    fs.unlinkSync(path);
  }
}
