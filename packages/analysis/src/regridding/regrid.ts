import type { Crs } from "@grib/geo";
import type { Cube } from "@grib/model";
import type { AxisRegridOptions, AxisTargets } from "./cartesian";
import type { Regridder, RegridOptions, RegridTarget } from "./options";
import type { ProjectOptions } from "./projected-grid";

// The geometry and the transforms load on first use, so that other jobs start without them.

/** A regridder for one target, which makes its weights once for any number of cubes. */
export async function createRegridder(
  target: RegridTarget,
  options: RegridOptions = {},
): Promise<Regridder> {
  const [{ TargetRegridder }, { resolveTarget }] = await Promise.all([
    import("./regridder"),
    import("./domain"),
  ]);
  return new TargetRegridder(await resolveTarget(target, options.box), options);
}

/**
 * Moves cubes to another horizontal grid, lazily. Spherical harmonics are transformed. Give the two
 * components of a vector in one list.
 *
 * @example await regrid(cube, "1x1", { method: "conservative" })
 */
export function regrid(cube: Cube, target: RegridTarget, options?: RegridOptions): Promise<Cube>;
export function regrid(
  cubes: readonly Cube[],
  target: RegridTarget,
  options?: RegridOptions,
): Promise<Cube[]>;
export async function regrid(
  input: Cube | readonly Cube[],
  target: RegridTarget,
  options?: RegridOptions,
): Promise<Cube | Cube[]> {
  const regridder = await createRegridder(target, options);
  return "coordinates" in input ? regridder.regrid(input) : regridder.regrid(input);
}

/** Regrids cubes to an evenly spaced grid in another reference system, which spans the first. */
export function project(cube: Cube, crs: Crs, options?: ProjectOptions): Promise<Cube>;
export function project(
  cubes: readonly Cube[],
  crs: Crs,
  options?: ProjectOptions,
): Promise<Cube[]>;
export async function project(
  input: Cube | readonly Cube[],
  crs: Crs,
  options: ProjectOptions = {},
): Promise<Cube | Cube[]> {
  const [{ projectedGrid }, { placedGrid }] = await Promise.all([
    import("./projected-grid"),
    import("./grid-of"),
  ]);
  const cubes = "coordinates" in input ? [input] : input;
  if (cubes.length === 0) return [];
  const results = await regrid(
    cubes,
    projectedGrid((await placedGrid(cubes[0])).grid, crs, options),
    options,
  );
  return "coordinates" in input ? results[0] : results;
}

/**
 * Regrids along any axes, as if they were straight and at right angles.
 *
 * @example await regridAxes(cube, { depth: [5, 50, 500] }, { method: "conservative" })
 */
export async function regridAxes(
  cube: Cube,
  targets: AxisTargets,
  options: AxisRegridOptions = {},
): Promise<Cube> {
  return (await import("./cartesian")).regridCartesian(cube, targets, options);
}
