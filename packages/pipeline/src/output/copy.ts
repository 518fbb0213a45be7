import { extractMessage, isGribField } from "@grib/codec-common";
import type { GribField } from "@grib/codec-common";
import { GribError, throwIfAborted } from "@grib/errors";
import { outputFormat, saveBytes } from "@grib/io";
import type { SavedFile, SaveOptions } from "@grib/io";
import type { Field } from "@grib/model";

/** Where messages are copied to. */
export interface CopyOptions extends Pick<SaveOptions, "format" | "append" | "signal"> {
  readonly output: string;
}

/** The fields as GRIB fields, if they all are of the edition that the output is to have. */
export function inOutputEdition(
  fields: readonly Field[],
  { output, format }: CopyOptions,
): GribField[] | undefined {
  const { name } = outputFormat(output, { format });
  const same = fields.filter(isGribField).filter(({ edition }) => name === `grib${edition}`);
  return same.length === fields.length ? same : undefined;
}

/** Reads and writes are synchronous, so Ctrl-C needs a turn of the event loop this often, in ms. */
const LONGEST_BLOCK = 50;

/** Writes fields' own bytes, each after an optional change. */
export async function copyMessages(
  fields: readonly GribField[],
  { output, format, append, signal }: CopyOptions,
  change?: (message: Uint8Array, field: GribField) => Promise<Uint8Array>,
): Promise<SavedFile & { readonly copiedFields: number }> {
  if (fields.length === 0) throw new GribError("not-found", "no field matches the selection");
  async function* messages(): AsyncIterable<Uint8Array> {
    let lastTurn = Date.now();
    for (const field of fields) {
      const message = await extractMessage(field);
      yield change ? await change(message, field) : message;
      if (Date.now() - lastTurn < LONGEST_BLOCK) continue;
      await new Promise((resolve) => setTimeout(resolve));
      throwIfAborted(signal);
      lastTurn = Date.now();
    }
  }
  const bytes = await saveBytes(messages(), output, { format, append, signal });
  return {
    path: output,
    format: `grib${fields[0].edition}`,
    bytes,
    cubes: [],
    copiedFields: fields.length,
  };
}
