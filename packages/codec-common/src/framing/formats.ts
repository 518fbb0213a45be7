import type { Format } from "@grib/model";
import type { GribWriting } from "../writing/options";
import { firstEdition } from "./markers";

const WRITE_OPTIONS: readonly (keyof GribWriting)[] = [
  "assumeSurface",
  "bits",
  "codes",
  "date",
  "maxError",
  "packing",
  "parameter",
  "relabelDates",
];

/** Edition 1 as a format, less the code that reads and writes it. */
export const GRIB1 = {
  name: "grib1",
  extensions: [".grib1", ".grb1"],
  writeOptions: WRITE_OPTIONS,
  append: "concatenate",
  detect: (head) => firstEdition(head) === 1,
} satisfies Format;

/** Edition 2 as a format, less the code that reads and writes it. */
export const GRIB2 = {
  name: "grib2",
  extensions: [".grib2", ".grb2", ".grib", ".grb"],
  writeOptions: [...WRITE_OPTIONS, "timeRanges"],
  append: "concatenate",
  detect: (head) => firstEdition(head) === 2,
} satisfies Format;
