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
/** The inputs that the reference data's generators write, by the names that rows call them. */
const FILES: Readonly<Record<string, string | undefined>> = {
  global: "era5-global.grib",
  point: "era5-point.grib",
  coarse: "one-degree.grib",
  coarseGrid: "one-degree.grid",
  tiles: "cds-tiles.nc",
  ccsds: "series-ccsds.grib2",
  complex: "series-complex.grib2",
  manyGrib: "many-grib",
  manyNetcdf: "many-netcdf",
  stations: "stations.csv",
  stationGrid: "stations.grid",
};

/** Paths of the inputs and the peers. Those that are functions are made when first wanted. */
export interface Workloads {
  /** conda-forge's CDO, and the folder of its ecCodes tools and Python. */
  readonly cdo: string;
  readonly eccodes: string;
  readonly global: string;
  readonly point: string;
  /** One of `FILES`, `uk` or `sea`. */
  readonly named: (name: string) => string;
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

/** Finds the inputs and the peers in their folders, or makes them there. */
export function findWorkloads(folder: string, peers: string): Workloads {
  const uk = join(SHARED, "corpus/grib/era5-2mt-2019-03-uk.grib");
  if (!existsSync(uk)) throw new Error(`${uk} is absent; set GRIB_SHARED to the reference data`);
  const script = (name: string) => join(SHARED, "scripts", name);
  // Each generator's last file shows that it has finished.
  if (!existsSync(join(folder, "pack-png.grib2"))) {
    console.error(`Writing 4 GB of workloads to ${folder}`);
    mkdirSync(folder, { recursive: true });
    outputOf([PYTHON, script("make-workloads.py"), folder]);
  }
  if (!existsSync(join(folder, "stations.csv")))
    outputOf([PYTHON, script("race.py"), "--only", "none", folder, "cdo"]);
  outputOf(["bash", script("make-peers.sh"), peers]);
  const derived = (name: string, make: (path: string) => unknown) => () => {
    const path = join(folder, name);
    if (existsSync(path)) return path;
    make(`${path}.part`);
    renameSync(`${path}.part`, path);
    return path;
  };
  const [global, point] = ["era5-global.grib", "era5-point.grib"].map((name) => join(folder, name));
  const globalTenth = derived("global-tenth.grib", (to) => copyTenth(global, GLOBAL_FIELDS, to));
  const sea = derived("sea.grib", (to) =>
    outputOf([PYTHON, join(import.meta.dirname, "peers/sea.py"), global, to]),
  );
  return {
    cdo: join(peers, "cdo/bin/cdo"),
    eccodes: join(peers, "py/bin"),
    global,
    point,
    named: (name) =>
      name === "uk" ? uk : name === "sea" ? sea() : join(folder, FILES[name] ?? name),
    packed: (packing) => join(folder, `pack-${packing}.grib2`),
    globalTenth,
    globalTenthEdition2: derived("global-tenth.grib2", (to) =>
      outputOf(["grib_set", "-s", "edition=2", globalTenth(), to]),
    ),
    pointTenth: derived("point-tenth.grib", (to) => copyTenth(point, POINT_FIELDS, to)),
  };
}
