import { writeFileSync } from "node:fs";
import { toFloat64 } from "@grib/array";
import { gridCorners, gridPositions, gridSize } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { load } from "@grib/io";
import type { Cube } from "@grib/model";
import { horizontalGrid, loadCoordinates } from "@grib/model";
import { run, shared } from "../environment";

/** The first field of a corpus file's first or named variable, with its positions in memory. */
export async function firstField(file: string, variable?: string): Promise<Cube> {
  const [lazy] = await load(shared("corpus", file), {
    variables: variable ? [variable] : undefined,
  });
  const cube = await loadCoordinates(lazy);
  const kept = horizontalGrid(cube)?.dimensions ?? [];
  const others = cube.dimensions.filter((name) => !kept.includes(name));
  return cube.isel(Object.fromEntries(others.map((name) => [name, 0])));
}

/** A cube's values, flat, with NaN where missing. */
export async function valuesOf(cube: Cube): Promise<Float64Array> {
  return toFloat64(await cube.read());
}

/** The values that a chain of CDO's operators gives, with NaN where missing. */
export function cdo(...chain: string[]): number[] {
  const words = ["-s", "--double", "outputf,%.15g,1", "-setmisstoc,1e30", ...chain];
  const values = run("cdo", words).trim().split(/\s+/).map(Number);
  return values.map((value) => (value > 9e29 ? NaN : value));
}

type Comparison = Record<"compared" | "largest" | "unequal" | "onlyOurs" | "onlyTheirs", number>;

/** How two fields differ. Differences are parts of the range of the second. */
export function compare(ours: ArrayLike<number>, theirs: readonly number[]): Comparison {
  if (ours.length !== theirs.length) throw new Error(`${ours.length} values, not ${theirs.length}`);
  const valid = theirs.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const range = valid[valid.length - 1] - valid[0] || Math.abs(valid[0]);
  const gaps = theirs
    .map((value, at) => Math.abs(ours[at] - value) / range)
    .filter((gap) => !Number.isNaN(gap));
  return {
    compared: gaps.length,
    largest: gaps.reduce((a, b) => Math.max(a, b), 0),
    unequal: gaps.filter((gap) => gap > 1e-5).length,
    onlyOurs: theirs.filter((value, at) => Number.isNaN(value) && !Number.isNaN(ours[at])).length,
    onlyTheirs: valid.length - gaps.length,
  };
}

/** Describes a grid to CDO, and returns the file's name. Any but a regular grid is a list of cells. */
export function describeGrid(grid: Grid, file: string): string {
  const list = (values: Float64Array): string => values.join("\n");
  if (grid.kind === "rectilinear" && grid.crs.kind === "latitude_longitude") {
    const sizes = `xsize=${grid.x.length}\nysize=${grid.y.length}`;
    writeFileSync(
      file,
      `gridtype=lonlat\n${sizes}\nxvals=${list(grid.x)}\nyvals=${list(grid.y)}\n`,
    );
    return file;
  }
  const [centres, corners] = [gridPositions(grid), gridCorners(grid)];
  const lines = [
    `gridtype=unstructured\ngridsize=${gridSize(grid)}\nnvertex=${corners.perCell}`,
    `xvals=${list(centres.longitudes)}\nyvals=${list(centres.latitudes)}`,
    `xbounds=${list(corners.longitudes)}\nybounds=${list(corners.latitudes)}\n`,
  ];
  writeFileSync(file, lines.join("\n"));
  return file;
}

/** Writes one field for CDO as a list of cells, for grids that it cannot read from their files. */
export async function writeCells(cube: Cube, file: string): Promise<string> {
  const found = horizontalGrid(cube);
  if (!found) throw new Error(`${cube.name} has no grid`);
  const grid = describeGrid(found.grid, `${file}.txt`);
  run(
    "cdo",
    ["-s", "--double", "-b", "F64", "-f", "nc", `input,${grid}`, file],
    `${(await valuesOf(cube)).join("\n")}\n`,
  );
  return file;
}
