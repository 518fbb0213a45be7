import { createReadStream, statSync } from "node:fs";
import { GribError, isGribError } from "@grib/errors";

/** The bytes of a file or pipe that an option names. One past the limit is not read to its end. */
export async function readOptionFile(file: string, mostMegabytes: number): Promise<Uint8Array> {
  function check(size: number): void {
    if (size > mostMegabytes * 1e6)
      throw new GribError("limit", `the most that is read is ${mostMegabytes} MB`, { file });
  }
  try {
    // A plain `stat` of a pipe would keep Node from following links in the next `import`.
    check(Number(statSync(file, { bigint: true }).size));
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of createReadStream(file, {
      highWaterMark: 2 ** 20,
    }) as AsyncIterable<Buffer>) {
      check((size += piece.length));
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } catch (cause) {
    if (isGribError(cause)) throw cause;
    const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
    if (code === "ENOENT") throw new GribError("not-found", "no such file", { file, cause });
    const why = { EISDIR: "it is a folder", EACCES: "permission denied" }[code] ?? code;
    throw new GribError("io", `cannot read: ${why}`, { file, cause });
  }
}
