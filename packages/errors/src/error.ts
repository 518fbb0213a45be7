import { optionsIn } from "./option";
import type { OptionMention } from "./option";

/** What kind of thing went wrong. The codes are stable: programs may branch on them. */
export type ErrorCode =
  /** An argument or option cannot be right, whatever the data. */
  | "invalid-argument"
  /** The parts of an array, coordinate, cube or mesh contradict each other. */
  | "inconsistent"
  /** Two things that must agree (units, shapes, grids, calendars) do not. */
  | "mismatch"
  /** A name, file or selection matches nothing. */
  | "not-found"
  /** The input can be read in several ways, or several things match where one must. */
  | "ambiguous"
  /** Text (a unit, date, cell method or expression) does not parse. */
  | "syntax"
  /** The bytes are in no format that we read. */
  | "unknown-format"
  /** The bytes end before the format says that they should. */
  | "truncated"
  /** The bytes break the rules of their format. */
  | "damaged"
  /** The input is valid, but uses a template or feature that we do not implement. */
  | "unsupported"
  /** The input is past a stated limit. */
  | "limit"
  /** Two different fields claim the same time and place. */
  | "duplicate"
  /** A period lacks samples. */
  | "incomplete"
  /** The output format cannot state what the cube holds. */
  | "unrepresentable"
  /** The operating system or a server failed or refused. */
  | "io"
  /** The job was cancelled through its signal. */
  | "aborted";

/** Where in the input something was found. */
export interface Location {
  readonly file?: string;
  /** In bytes from the start of the file, after any decompression. */
  readonly offset?: number;
  /** The field's number in its file, from 1. */
  readonly field?: number;
}

/** A location, and the error that led to this one. */
export interface ErrorDetails extends Location {
  readonly cause?: unknown;
  /** See `GribError.unsuitable`. */
  readonly unsuitable?: boolean;
}

// A registered symbol, so that the ESM and CommonJS copies of this package know each other's errors.
const BRAND = Symbol.for("@grib/error");

/** `era5.grib, field 3 at byte 6720`, or as much of that as is known. */
export function formatLocation({ file, field, offset }: Location): string {
  const inside = [
    field === undefined ? "" : `field ${field}`,
    offset === undefined ? "" : `at byte ${offset}`,
  ];
  return [file, inside.join(" ").trim()].filter(Boolean).join(", ");
}

/** The error that every `@grib` package throws. */
export class GribError extends Error implements Location {
  override readonly name = "GribError";
  readonly code: ErrorCode;
  /** The message without its location. */
  readonly reason: string;
  readonly file?: string;
  readonly offset?: number;
  readonly field?: number;
  /**
   * Set when the request is sound, but one variable lacks what it needs, such as an axis. A job on
   * several variables may leave that one out.
   */
  declare readonly unsuitable?: boolean;

  constructor(code: ErrorCode, reason: string, details: ErrorDetails = {}) {
    const where = formatLocation(details);
    super(where ? `${where}: ${reason}` : reason, details.cause ? { cause: details.cause } : {});
    this.code = code;
    this.reason = reason;
    this.file = details.file;
    this.offset = details.offset;
    this.field = details.field;
    if (details.unsuitable) this.unsuitable = true;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** The options that the error is about, or that it advises. */
  get options(): OptionMention[] {
    return optionsIn(this.reason);
  }
}

/** The `not-found` error for a variable that lacks what an operation needs. It is `unsuitable`. */
export function unsuitable(reason: string): GribError {
  return new GribError("not-found", reason, { unsuitable: true });
}

/** Whether a caught value is one of our errors, and optionally whether it has the given code. */
export function isGribError(value: unknown, code?: ErrorCode): value is GribError {
  if (!(value instanceof Error) || !(BRAND in value) || !("code" in value)) return false;
  return code === undefined || value.code === code;
}

/** Adds what is missing from the location of one of our errors. Other values pass unchanged. */
export function locate(error: unknown, location: Location): unknown {
  if (!isGribError(error)) return error;
  return new GribError(error.code, error.reason, {
    file: error.file ?? location.file,
    offset: error.offset ?? location.offset,
    field: error.field ?? location.field,
    cause: error.cause,
    unsuitable: error.unsuitable,
  });
}

/** Throws an `aborted` error once the signal has fired. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new GribError("aborted", "cancelled", { cause: signal.reason });
}
