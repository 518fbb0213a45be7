import { readFile } from "node:fs/promises";
import { GribError } from "@grib/errors";

/** The bytes of a small file that an option names. */
export async function readOptionFile(file: string): Promise<Uint8Array> {
  try {
    return await readFile(file);
  } catch (cause) {
    const isAbsent = cause instanceof Error && "code" in cause && cause.code === "ENOENT";
    throw new GribError(
      isAbsent ? "not-found" : "io",
      isAbsent ? "no such file" : "cannot read it",
      { file, cause },
    );
  }
}
