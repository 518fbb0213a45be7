import { GribError } from "@grib/errors";
import type { Field } from "@grib/model";
import { readFields } from "@grib/pipeline";
import type { FieldOptions } from "@grib/pipeline";
import { count } from "@grib/pipeline/internal";
import { Option } from "commander";
import type { Terminal } from "../terminal/terminal";
import { counted } from "../terminal/text";

/** The flags of a command that shows one field. */
export interface OneFieldFlags extends FieldOptions {
  readonly field?: number;
}

/** The option that picks one field. */
export function fieldNumberOption(): Option {
  const description = "the field's number as ls shows it, from 1 (default: the first selected)";
  return new Option("--field <n>", description).argParser(count);
}

/** The field that the flags pick. The file is scanned only as far as that. */
export async function loadField(
  file: string,
  flags: OneFieldFlags,
  terminal: Terminal,
): Promise<Field> {
  let seen = 0;
  for await (const batch of readFields(file, flags, terminal)) {
    const found = batch.find(({ number }) => number === (flags.field ?? number));
    if (found) return found;
    seen += batch.length;
  }
  const reason =
    seen === 0
      ? "no field matches the selection"
      : `there is no field ${flags.field} among its ${counted(seen, "field")}`;
  throw new GribError("not-found", reason, { file });
}
