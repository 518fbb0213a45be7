import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "@grib/codec-grib1";

const [ROWS, COLUMNS] = [240, 360];

/** Writes a file for each of the first months of 2021, with a made-up temperature for each day. */
export function writeArchive(folder, months) {
  const grid = {
    kind: "rectilinear",
    crs: { kind: "latitude_longitude" },
    x: Float64Array.from({ length: COLUMNS }, (_, i) => i),
    y: Float64Array.from({ length: ROWS }, (_, j) => 60 - j / 2),
  };
  mkdirSync(folder, { recursive: true });
  const values = new Float64Array(ROWS * COLUMNS);
  for (let month = 0; month < months; month++) {
    const days = new Date(Date.UTC(2021, month + 1, 0)).getUTCDate();
    const messages = Array.from({ length: days }, (_, day) => {
      for (let at = 0; at < values.length; at++)
        values[at] = 250 + month + ((at * (day + 7)) % 997) / 23;
      const date = new Date(Date.UTC(2021, month, day + 1)).toISOString();
      return encode({ grid, values, date, keys: { indicatorOfParameter: 167 } });
    });
    writeFileSync(join(folder, `${month + 1}.grib`), Buffer.concat(messages));
  }
}

/** Commands that must give the same bytes wherever they run, by the name of their output. */
export const JOBS = {
  "mean.grib2": "mean --by month archive",
  "median.grib2": "median --by month archive",
  "regrid.zarr": "regrid --to 2x2 --method conservative archive/1.grib",
  "convert.nc": "convert archive/2.grib",
};

/** A digest of a file, or of all the files in a folder. */
export function contentOf(path) {
  const hash = createHash("sha256");
  if (statSync(path).isFile()) return hash.update(readFileSync(path)).digest("hex");
  for (const name of readdirSync(path).sort()) hash.update(name + contentOf(join(path, name)));
  return hash.digest("hex");
}
