import { GribError, isGribError } from "@grib/errors";
import type { ErrorCode, Location } from "@grib/errors";

/** An error as data that JSON can hold. Cloning the error itself would lose its code and place. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  /** The system's code, such as `ENOENT`. */
  readonly systemCode?: string;
  readonly ours?: Location & { readonly code: ErrorCode; readonly reason: string };
  readonly cause?: Failure;
}

const MOST_CAUSES = 8;

function describe(error: unknown, depth: number): Failure {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  const { name, message, stack } = error;
  const hasCause = error.cause !== undefined && depth < MOST_CAUSES;
  const failure = {
    name,
    message,
    stack,
    ...(hasCause && { cause: describe(error.cause, depth + 1) }),
  };
  if (!isGribError(error)) {
    return "code" in error ? { ...failure, systemCode: String(error.code) } : failure;
  }
  const { code, reason, file, offset, field } = error;
  return { ...failure, ours: { code, reason, file, offset, field } };
}

/** Describes what was thrown, for another thread or machine. */
export function describeFailure(error: unknown): Failure {
  return describe(error, 0);
}

/** The error that `describeFailure` described. */
export function reviveFailure({ name, message, stack, systemCode, ours, ...rest }: Failure): Error {
  const details = rest.cause ? { cause: reviveFailure(rest.cause) } : {};
  const error = ours
    ? new GribError(ours.code, ours.reason, { ...ours, ...details })
    : Object.assign(new Error(message, details), { name }, systemCode && { code: systemCode });
  if (stack !== undefined) error.stack = stack;
  return error;
}
