import type { GribReadOptions } from "@grib/codec-common";
import { GRIB1, GRIB2, looksLikeGrib } from "@grib/codec-common/internal/formats";
import { netcdf } from "@grib/codec-netcdf/format";
import { pp } from "@grib/codec-pp/format";
import { zarr } from "@grib/codec-zarr/format";
import { GribError, option } from "@grib/errors";
import type { Format } from "@grib/model";
import { json } from "./json";
import { stream } from "./stream/format";

// Only the names of the formats and their detection are imported here. The rest loads on first use.
const loadGrib = () => import("./grib");

/** Either edition, or both in one file. */
const grib: Format<GribReadOptions> = {
  name: "grib",
  extensions: [],
  detect: looksLikeGrib,
  async *scan(source, options) {
    yield* (await loadGrib()).scanBothEditions(source, options);
  },
};

const edition = (name: "grib1" | "grib2", known: Format): Format => ({
  ...known,
  async *scan(source, options) {
    yield* (await loadGrib())[name].scan(source, options);
  },
  write: async (cubes, sink, options) => (await loadGrib())[name].write(cubes, sink, options),
});

const csv: Format = {
  name: "csv",
  extensions: [".csv"],
  writeOptions: [],
  write: async (cubes, sink, options) => (await import("./csv")).writeCsv(cubes, sink, options),
};

/** The formats that are recognised by their content. GRIB is last: it may start anywhere. */
export const readableFormats: readonly Format[] = [stream, netcdf, pp, zarr, json, grib];

/** The formats that can be saved. */
export const writableFormats: readonly Format[] = [
  edition("grib2", GRIB2),
  edition("grib1", GRIB1),
  netcdf,
  zarr,
  pp,
  csv,
  json,
  stream,
];

/** The format that a name, or else a path's ending, asks for. Standard output, `-`, gets `stream`. */
export function outputFormat(
  path: string,
  options: { readonly format?: string; readonly formats?: readonly Format[] } = {},
): Format {
  if (path === "-" && !options.format) return stream;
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
