import { setImmediate } from "node:timers/promises";
import { extractMessage, isGribField } from "@grib/codec-common";
import type { GribField } from "@grib/codec-common";
import { GribError } from "@grib/errors";
import { outputFormat, saveBytes } from "@grib/io";
import type { Field } from "@grib/model";
import { UsageError } from "../command";
import type { OutputFlags } from "../options/output";
import type { Terminal } from "../terminal/terminal";
import { counted, formatBytes } from "../terminal/text";

/** The fields as GRIB fields, if they all are of the edition that the output is to have. */
export function inOutputEdition(
  fields: readonly Field[],
  { output = "", format }: OutputFlags,
): GribField[] | undefined {
  const { name } = outputFormat(output, { format });
  const same = fields.filter(isGribField).filter(({ edition }) => name === `grib${edition}`);
  return same.length === fields.length ? same : undefined;
}

/** Writes fields' own bytes, each after an optional change, and says what was written. */
export async function copyMessages(
  fields: readonly GribField[],
  { output, format, append }: Pick<OutputFlags, "output" | "format" | "append">,
  terminal: Terminal,
  change?: (message: Uint8Array, field: GribField) => Promise<Uint8Array>,
): Promise<void> {
  if (output === undefined) throw new UsageError("name the output with -o");
  if (fields.length === 0) throw new GribError("not-found", "no field matches the selection");
  async function* messages(): AsyncIterable<Uint8Array> {
    for (const [index, field] of fields.entries()) {
      const message = await extractMessage(field);
      yield change ? await change(message, field) : message;
      // Reads and writes are synchronous, so Ctrl-C needs a turn of the event loop now and then.
      if (index % 64 === 63 || message.length > 2 ** 20) await setImmediate();
    }
  }
  const bytes = await saveBytes(messages(), output, { format, append });
  terminal.say(
    `Wrote ${output}: ${counted(fields.length, "field")}, ${formatBytes(bytes)}; the packed data is unchanged`,
  );
}
