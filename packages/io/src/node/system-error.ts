import { GribError, isGribError } from "@grib/errors";

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  EMFILE: "too many files are open",
  EPIPE: "the reader closed the pipe",
};

/** The operating system's code for a failure, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** A failure of the file system, in plain words. */
export function systemError(cause: unknown, action: "read" | "write", file: string): GribError {
  if (isGribError(cause)) return cause;
  const code = systemCode(cause) ?? "";
  if (code === "ENOENT") {
    return action === "read"
      ? new GribError("not-found", "no such file", { file, cause })
      : new GribError("io", "cannot write: its folder does not exist, or takes no files", {
          file,
          cause,
        });
  }
  const why = CAUSES[code] ?? (cause instanceof Error ? cause.message : String(cause));
  return new GribError("io", `cannot ${action}: ${why}`, { file, cause });
}

/** Gives a function that takes a step in writing a file, and puts its failure in plain words. */
export function explainWriting(file: string) {
  return async <Result>(step: () => Result | Promise<Result>): Promise<Result> => {
    try {
      return await step();
    } catch (cause) {
      throw systemError(cause, "write", file);
    }
  };
}
