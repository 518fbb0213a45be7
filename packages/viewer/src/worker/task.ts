import type { RunOptions } from "@grib/array";
import { formatLocation, isGribError, spellOptions } from "@grib/errors";
import type { Warning } from "@grib/errors";
import type { Notice, Status } from "../protocol";

/** One call from the page, while it runs. */
export interface Task {
  readonly signal: AbortSignal;
  readonly report: (status: Status) => void;
}

/** The options that let the page watch and cancel a computation. */
export function running({ signal, report }: Task): RunOptions {
  return { signal, onProgress: ({ done, total }) => report({ fraction: done / (total || 1) }) };
}

/** Zarr's Zstandard, Blosc and LZ4 decoders need `eval`, which the page's policy forbids. */
function needsEval(error: unknown): boolean {
  return error instanceof EvalError || (error instanceof Error && needsEval(error.cause));
}

/** The options that the page has a field for, by that field's label. */
const FIELDS: Readonly<Record<string, string | undefined>> = {
  by: "Period",
  incomplete: "Incomplete periods",
  format: "Format",
};

/** A library's message, with the options that it names spelt for someone who looks at the page. */
function forPage(message: string): string {
  return spellOptions(message, ({ name, value }) => {
    const label = FIELDS[name];
    const setting = value === undefined ? "" : ` set to ${value}`;
    return label ? `“${label}”${setting}` : `the library's “${name}”${setting}`;
  });
}

/** An error in words. */
export function messageOf(error: unknown): string {
  if (needsEval(error))
    return "its compression cannot be read in this page; convert it to netCDF first";
  if (isGribError(error)) return forPage(error.message);
  if (error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name)) {
    return "the file cannot be read: it is a folder, or was changed or moved after it was chosen";
  }
  return error instanceof Error ? error.message : String(error);
}

/** Warnings in words, each once. */
export function noticesOf(warnings: readonly Warning[]): Notice[] {
  const notices = warnings.map((warning) => {
    const text = [formatLocation(warning), forPage(warning.message)].filter(Boolean).join(": ");
    return [text, { severity: warning.severity ?? "warning", text }] as const;
  });
  return [...new Map(notices).values()];
}
