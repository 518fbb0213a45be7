import { isGribField, setKeys } from "@grib/codec-common";
import { edition1 } from "@grib/codec-grib1";
import { edition2 } from "@grib/codec-grib2";
import { GribError, locate } from "@grib/errors";
import type { Inputs } from "@grib/io";
import type { FieldOptions } from "../input/options";
import { readAllFields } from "../input/reader";
import type { JobSettings } from "../input/reader";
import type { JobOutput } from "../job";
import { copyMessages } from "../output/copy";
import { selectFields } from "../selection/fields";
import { whereFilter } from "./where";

/**
 * Copies GRIB messages, with header keys changed in those that are selected. The keys have ecCodes'
 * names, and the packed data stays as it is.
 */
export async function setHeaderKeys(
  inputs: Inputs,
  changes: Parameters<typeof setKeys>[1],
  options: FieldOptions & JobSettings & { readonly output: string },
): Promise<JobOutput & { readonly changedFields: number }> {
  const { table, salvage, accumulation, gridFile } = options;
  const all = await readAllFields(inputs, { table, salvage, accumulation, gridFile }, options);
  const other = all.find((field) => !isGribField(field));
  if (other)
    throw new GribError("unsupported", "keys can be set in GRIB only", { file: other.source.name });
  const where = whereFilter(options.where);
  const chosen = new Set(selectFields(await where.filter(all), options));
  where.check();
  if (chosen.size === 0) throw new GribError("not-found", "no field matches the selection");
  const saved = await copyMessages(all.filter(isGribField), options, async (message, field) => {
    try {
      return chosen.has(field) ? await setKeys(message, changes, [edition1, edition2]) : message;
    } catch (error) {
      throw locate(error, { file: field.source.name, field: field.number });
    }
  });
  return { ...saved, changedFields: chosen.size };
}
