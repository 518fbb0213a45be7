import { GribError, isGribError } from "@grib/errors";

const FATAL = ["io", "truncated", "damaged", "aborted"];

/** Gives up on one part of a cube. `tolerate` makes a problem of it. */
export function breach(reason: string): never {
  throw new GribError("inconsistent", reason);
}

/** Runs a step that a breach of the conventions may stop. Unreadable bytes still end the load. */
export async function tolerate<Result>(
  problems: string[],
  consequence: string,
  step: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!isGribError(error) || FATAL.includes(error.code)) throw error;
    problems.push(`${consequence}: ${error.reason}`);
    return undefined;
  }
}
