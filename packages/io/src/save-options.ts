import type { GribWriteOptions } from "@grib/codec-common";
import type { NetcdfWriteOptions } from "@grib/codec-netcdf";
import type { ZarrWriteOptions } from "@grib/codec-zarr";
import { GribError, option } from "@grib/errors";
import type { Format, WriteOptions } from "@grib/model";
import { outputFormat, writableFormats } from "./formats/list";
import { isRemote } from "./inputs";
import { placeholdersIn } from "./split";

/** How cubes are written. */
export interface SaveOptions
  extends WriteOptions, GribWriteOptions, NetcdfWriteOptions, ZarrWriteOptions {
  /** Such as `grib2`. Default: by the path's ending; `.grib` means edition 2, and `-` `stream`. */
  readonly format?: string;
  /** Formats of your own, chosen by their names or endings before the built-in ones. */
  readonly formats?: readonly Format[];
  /** Add to the file, if there is one. A failure leaves it as it was. */
  readonly append?: boolean;
}

/** The values that ask for what a format without the option does anyway. */
const NEUTRAL: Readonly<Record<string, unknown>> = { compression: 0, timeRanges: "single" };

/** Refuses an output that is a URL. */
export function checkLocal(path: string): void {
  if (isRemote(path))
    throw new GribError("invalid-argument", "an output is a local path, not a URL");
}

/** Refuses a format that cannot be added to. */
export function checkAppendable({ append, name }: Format, file: string): void {
  if (!append) throw new GribError("unsupported", `${name} cannot be appended to`, { file });
}

/**
 * Refuses, with no input read, a path that names no format and an option that its format cannot
 * honour. Returns the format. `save` starts with this check.
 */
export function checkSaveOptions(path: string, options: SaveOptions = {}): Format {
  const format = outputFormat(path, options);
  checkLocal(path);
  placeholdersIn(path);
  if (options.append) checkAppendable(format, path);
  const known = [...(options.formats ?? []), ...writableFormats];
  for (const [name, value] of Object.entries(options)) {
    const isAsked = (value ?? false) !== false && value !== NEUTRAL[name];
    if (!isAsked || format.writeOptions?.includes(name) !== false) continue;
    const takers = known.filter(({ writeOptions }) => writeOptions?.includes(name));
    if (takers.length === 0) continue;
    const names = takers.map((each) => each.name).join(" and ");
    const isOfWidth =
      /^(bits|maxError|packing)$/.test(name) && format.writeOptions.includes("type");
    const advice = isOfWidth
      ? `; to store fewer bits, give ${option("type", "int16")} or float32`
      : "";
    const reason = `${option(name)} is for ${names}, and the output is ${format.name}${advice}`;
    throw new GribError("invalid-argument", reason);
  }
  return format;
}
