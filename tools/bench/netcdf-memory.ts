// Writes a 5 GB netCDF file and slices it, each in a process of its own, and reports peak memory.
// Usage: tsx --conditions=@grib/source tools/bench/netcdf-memory.ts [FOLDER]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dense, fromChunks, toFloat64 } from "@grib/array";
import { FLAVOURS } from "@grib/codec-netcdf";
import { loadCube, save } from "@grib/io";
import { Coordinate, Cube } from "@grib/model";

const [STEPS, ROWS, COLUMNS] = [1210, 721, 1440];
const LIMIT_MEGABYTES = 400;

/** Exact in single precision, and different at neighbouring steps and points. */
const valueAt = (step: number, point: number): number => step * 4096 + (point % 4093);

function axis(name: string, units: string, length: number, value: (at: number) => number) {
  const points = Float64Array.from({ length }, (_, at) => value(at));
  return new Coordinate({ standardName: name, units, points, dimensions: [name] });
}

async function write(path: string, flavour: string): Promise<string> {
  const field = new Float32Array(ROWS * COLUMNS);
  const layout = { dtype: "float32", shape: [STEPS, ROWS, COLUMNS], chunks: [1] } as const;
  const data = fromChunks(layout, ({ position: [step] }) => {
    for (let point = 0; point < field.length; point++) field[point] = valueAt(step, point);
    return dense(field, [1, ROWS, COLUMNS]);
  });
  const coordinates = [
    axis("time", "hours since 2020-01-01", STEPS, (at) => at),
    axis("latitude", "degrees_north", ROWS, (at) => 90 - at / 4),
    axis("longitude", "degrees_east", COLUMNS, (at) => at / 4),
  ];
  const dimensions = coordinates.map(({ name }) => name);
  const cube = new Cube({ data, dimensions, coordinates, varName: "ramp", units: "1" });
  const options = { flavour: FLAVOURS.find((known) => known === flavour), unlimited: "time" };
  const [{ bytes }] = await save(cube, path, options);
  return `${(bytes / 1e9).toFixed(2)} GB`;
}

async function slice(path: string): Promise<string> {
  const cube = await loadCube(path);
  const field = toFloat64(await cube.isel({ time: STEPS - 1 }).read());
  const series = toFloat64(await cube.isel({ latitude: 400, longitude: 7 }).read());
  const isRight =
    field.every((value, point) => value === valueAt(STEPS - 1, point)) &&
    series.every((value, step) => value === valueAt(step, 400 * COLUMNS + 7));
  if (!isRight) throw new Error(`${path} gave wrong values`);
  return `the last field (${field.length} values) and one point's series (${series.length})`;
}

function measureAll(parent = tmpdir()): void {
  const folder = mkdtempSync(join(parent, "grib-netcdf-memory-"));
  try {
    for (const flavour of ["NETCDF4", "NETCDF3_64BIT"]) {
      const path = join(folder, `${flavour}.nc`);
      for (const job of ["--write", "--slice"]) {
        const words = [...process.execArgv, process.argv[1], job, path, flavour];
        execFileSync(process.execPath, words, { stdio: "inherit" });
      }
      rmSync(path);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [job, path, flavour] = process.argv.slice(2);
if (job === "--write" || job === "--slice") {
  const what = await (job === "--write" ? write(path, flavour) : slice(path));
  const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  console.log(`${flavour} ${job.slice(2)}: peak ${megabytes} MB; ${what}`);
  if (megabytes > LIMIT_MEGABYTES) process.exitCode = 1;
} else measureAll(job);
