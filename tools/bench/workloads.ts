import { closeSync, existsSync, mkdirSync, openSync, readSync, renameSync } from "node:fs";
import { statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { outputOf } from "./measure";

/** The top folder of the checkout. */
export const ROOT = resolve(import.meta.dirname, "../..");
/** Debian's Python modules load only in Debian's own interpreter. */
export const PYTHON = "/usr/bin/python3";

const SHARED = process.env.GRIB_SHARED ?? resolve(ROOT, "../shared");
const GLOBAL_FIELDS = 744;
const POINT_FIELDS = 175_320;
/** The file that the generator writes last. */
const LAST_MADE = "pack-png.grib2";

/** Paths of the inputs. Those that are functions are made when first wanted. */
export interface Workloads {
  readonly global: string;
  readonly point: string;
  readonly uk: string;
  readonly packed: (packing: string) => string;
  /** The first 74 of the 744 fields. */
  readonly globalTenth: () => string;
  readonly globalTenthEdition2: () => string;
  readonly pointTenth: () => string;
}

/** Copies the first tenth of a file whose messages are all of one length. */
function copyTenth(from: string, fields: number, to: string): void {
  const bytes = Buffer.alloc((statSync(from).size / fields) * Math.floor(fields / 10));
  const fd = openSync(from, "r");
  readSync(fd, bytes);
  closeSync(fd);
  writeFileSync(to, bytes);
}

/** Finds the inputs in a folder, or makes them there. */
export function findWorkloads(folder: string): Workloads {
  const uk = join(SHARED, "corpus/grib/era5-2mt-2019-03-uk.grib");
  if (!existsSync(uk)) throw new Error(`${uk} is absent; set GRIB_SHARED to the reference data`);
  if (!existsSync(join(folder, LAST_MADE))) {
    console.error(`Writing 2.3 GB of workloads to ${folder}`);
    mkdirSync(folder, { recursive: true });
    outputOf([PYTHON, join(SHARED, "scripts/make-workloads.py"), folder]);
  }
  const derived = (name: string, make: (path: string) => unknown) => () => {
    const path = join(folder, name);
    if (existsSync(path)) return path;
    make(`${path}.part`);
    renameSync(`${path}.part`, path);
    return path;
  };
  const [global, point] = ["era5-global.grib", "era5-point.grib"].map((name) => join(folder, name));
  const globalTenth = derived("global-tenth.grib", (to) => copyTenth(global, GLOBAL_FIELDS, to));
  return {
    global,
    point,
    uk,
    packed: (packing) => join(folder, `pack-${packing}.grib2`),
    globalTenth,
    globalTenthEdition2: derived("global-tenth.grib2", (to) =>
      outputOf(["grib_set", "-s", "edition=2", globalTenth(), to]),
    ),
    pointTenth: derived("point-tenth.grib", (to) => copyTenth(point, POINT_FIELDS, to)),
  };
}
