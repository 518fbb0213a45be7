import { looksLikeGrib, scanGrib } from "@grib/codec-common";
import type { GribReadOptions } from "@grib/codec-common";
import { edition1, grib1 } from "@grib/codec-grib1";
import { edition2, grib2 } from "@grib/codec-grib2";
import { netcdf } from "@grib/codec-netcdf";
import { pp } from "@grib/codec-pp";
import { zarr } from "@grib/codec-zarr";
import { GribError, option } from "@grib/errors";
import type { Format } from "@grib/model";
import { json } from "./json";

/** Either edition, or both in one file. */
const grib: Format<GribReadOptions> = {
  name: "grib",
  extensions: [],
  detect: looksLikeGrib,
  scan: (source, options) => scanGrib(source, [edition1, edition2], options),
};

const csv: Format = {
  name: "csv",
  extensions: [".csv"],
  write: async (cubes, sink, options) => (await import("./csv")).writeCsv(cubes, sink, options),
};

/** The formats that are recognised by their content. GRIB is last: it may start anywhere. */
export const readableFormats: readonly Format[] = [netcdf, pp, zarr, json, grib];

/** The formats that can be saved. */
export const writableFormats: readonly Format[] = [grib2, grib1, netcdf, zarr, pp, csv, json];

/** The format that a name, or else a path's ending, asks for. */
export function outputFormat(
  path: string,
  options: { readonly format?: string; readonly formats?: readonly Format[] } = {},
): Format {
  const known = [...(options.formats ?? []), ...writableFormats].filter(
    (format) => "write" in format || "writeStore" in format,
  );
  const ending = path.toLowerCase().replace(/[\\/]+$/, "");
  const format = known.find(({ name, extensions }) =>
    options.format
      ? name === options.format
      : extensions.some((extension) => ending.endsWith(extension)),
  );
  if (format) return format;
  const names = known.map(({ name }) => name).join(", ");
  const endings = known.flatMap(({ extensions }) => extensions).join(" ");
  throw new GribError(
    "invalid-argument",
    options.format
      ? `cannot write the format ${options.format}; choose from ${names}`
      : `the name ${path} does not say which format to write; end it with one of ${endings}, or give ${option("format")} (${names})`,
  );
}
