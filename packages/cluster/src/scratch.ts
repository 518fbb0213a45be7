import { createHash, randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { GribError } from "@grib/errors";
import { confinePath } from "./confine";
import { PROTOCOL } from "./protocol";

// A file is this line, the SHA-256 of the rest, and then data in V8's serial form.
const SIGNATURE = Buffer.from(`@grib/cluster ${PROTOCOL}\n`);
const HEAD_BYTES = SIGNATURE.length + 32;

function headOf(body: Uint8Array): Buffer {
  return Buffer.concat([SIGNATURE, createHash("sha256").update(body).digest()]);
}

const isAbsent = (error: unknown): boolean =>
  error instanceof Error && "code" in error && error.code === "ENOENT";

/** One job's files in the scratch folder: `plan`, and the results of each task under its id. */
export class JobFolder {
  private readonly folder: string;

  /** `scratch` is a real path. */
  constructor(
    private readonly scratch: string,
    job: string,
  ) {
    if (!/^[\da-f]{32}$/.test(job)) throw new GribError("damaged", "a task names no valid job");
    this.folder = join(scratch, `grib-${job}`);
  }

  /** Makes the folder if need be, and gives the names in it. */
  async prepare(): Promise<string[]> {
    await mkdir(this.pathOf(""), { recursive: true }).catch(this.failed);
    return readdir(this.folder).catch(this.failed);
  }

  /** What a file holds; `undefined` if it is absent, or not as it was written. */
  async read(name: string): Promise<unknown> {
    const bytes = await readFile(this.pathOf(name)).catch((error: unknown) =>
      isAbsent(error) ? undefined : this.failed(error),
    );
    const body = bytes?.subarray(HEAD_BYTES);
    if (!body || !bytes?.subarray(0, HEAD_BYTES).equals(headOf(body))) return undefined;
    return deserialize(body) as unknown;
  }

  /** Writes a file in one step. Returns false if the job's folder is gone. */
  async write(name: string, data: unknown): Promise<boolean> {
    const body = serialize(data);
    const temporary = this.pathOf(`${name}.${randomUUID()}.tmp`);
    try {
      await writeFile(temporary, [headOf(body), body], { flag: "wx" });
      await rename(temporary, join(this.pathOf(""), name));
      return true;
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => undefined);
      return isAbsent(error) ? false : this.failed(error);
    }
  }

  /** Removes it all, at once, so that it can be done as a process exits. */
  remove(): void {
    // A worker that repeats a task may be adding a file.
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private pathOf(name: string): string {
    return confinePath(join(this.folder, name), [this.scratch]);
  }

  private readonly failed = (cause: unknown): never => {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new GribError("io", `cannot use the scratch folder: ${why}`, { cause });
  };
}
