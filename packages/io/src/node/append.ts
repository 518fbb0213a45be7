import { mkdirSync, renameSync, rmdirSync } from "node:fs";
import type { Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import { GribError } from "@grib/errors";
import { statsOf } from "./paths";
import { systemCode } from "./system-error";

/** A temporary file, the path that it is to take, and what was there when it was started. */
export interface Replacement {
  readonly temporary: string;
  readonly target: string;
  readonly before?: Stats;
}

/**
 * Ends an append. That starts from a copy, so it would drop what another program has written since.
 * A lock, held for these two steps alone, keeps two appends from both finding the file unchanged.
 */
export function replaceIfUnchanged(file: string, { temporary, target, before }: Replacement): void {
  const lock = join(dirname(target), `.${basename(target).slice(0, 60)}.lock`);
  try {
    mkdirSync(lock);
  } catch (cause) {
    if (systemCode(cause) !== "EEXIST") throw cause;
    const reason = `cannot append: another command is doing so; try again, or if none is, remove ${lock}`;
    throw new GribError("io", reason, { file, cause });
  }
  try {
    const now = statsOf(target, "write");
    if ((["ino", "size", "mtimeMs"] as const).some((key) => before?.[key] !== now?.[key]))
      throw new GribError("io", "cannot append: the file changed meanwhile; try again", { file });
    renameSync(temporary, target);
  } finally {
    rmdirSync(lock);
  }
}
