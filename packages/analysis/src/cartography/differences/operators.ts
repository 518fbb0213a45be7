import { GribError } from "@grib/errors";
import { DEFAULT_EARTH, gridShape } from "@grib/geo";
import type { Crs, Grid, RectilinearGrid } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";
import { withoutIdentity } from "@grib/model";
import type { Cube, CubeInit } from "@grib/model";
import { differenceUnits, isValidUnit, multiplyUnits } from "@grib/units";
import { fieldOperation, mapFields } from "../fields";
import type { FieldKernel } from "../fields";
import { GEOGRAPHIC, nativeCrs, knownGrid } from "../horizontal";
import { componentOf, standardNameIn } from "../vectors/components";
import { turnVector } from "../vectors/rotation";
import { readVector } from "../vectors/winds";
import type { VectorOptions } from "../vectors/winds";
import { fitScheme } from "./fit";
import { rowScheme } from "./rows";
import { kernelOf } from "./scheme";
import type { Derivative } from "./scheme";

/** Options of the derivatives on the sphere. */
export interface SphereOptions {
  /** In metres. Default: the mean radius of the grid's own Earth, else 6 371 229. */
  readonly radius?: number;
}

const hasRows = (grid: Grid): grid is RectilinearGrid =>
  grid.kind === "rectilinear" && isAngular(grid.crs);

/** The system along whose axes the scheme for a grid takes and gives vectors. */
const schemeAxes = (grid: Grid): Crs => (hasRows(grid) ? grid.crs : GEOGRAPHIC);

/** The kernel of a derivative on a grid, by the scheme that suits it. */
export function derivativeKernel(grid: Grid, derivative: Derivative, radius: number): FieldKernel {
  return kernelOf(hasRows(grid) ? rowScheme(grid) : fitScheme(grid), derivative, radius);
}

/** Differentiates fields on the sphere. */
export const differenceOperation = fieldOperation<{
  readonly derivative: Derivative;
  readonly radius: number;
}>("analysis.sphere-derivative", (grid, { derivative, radius }) =>
  derivativeKernel(grid, derivative, radius),
);

function differentiate(
  cubes: readonly Cube[],
  derivative: Derivative,
  changes: SphereOptions & Partial<CubeInit>,
): Cube {
  const [cube] = cubes;
  const { semiMajorAxis, semiMinorAxis } = nativeCrs(cube).ellipsoid ?? DEFAULT_EARTH;
  const { radius = (2 * semiMajorAxis + semiMinorAxis) / 3, ...names } = changes;
  if (!(radius > 0)) throw new GribError("invalid-argument", `a radius is above 0, not ${radius}`);
  const shape = gridShape(knownGrid(cube).grid);
  if (shape.some((length) => length < (shape.length === 2 ? 3 : 6))) {
    throw new GribError(
      "mismatch",
      `a derivative needs 3 rows and 3 columns, or 6 points, and ${cube.name} has ${shape.join(" × ")}`,
    );
  }
  const per = derivative === "laplacian" ? "m-2" : "m-1";
  const isKnown = cube.units !== "unknown" && isValidUnit(cube.units);
  const units = isKnown ? multiplyUnits(differenceUnits(cube.units), per) : "unknown";
  const data = mapFields(differenceOperation, cubes, { derivative, radius });
  return withoutIdentity(cube, { data, units, ...names });
}

/** The eastward and northward derivatives, for each metre. A point is missing if a neighbour is. */
export function gradient(
  cube: Cube,
  { radius }: SphereOptions = {},
): [eastward: Cube, northward: Cube] {
  const part = (way: "east" | "north"): Cube =>
    differentiate([cube], way, { radius, longName: `${way}ward derivative of ${cube.name}` });
  const from = schemeAxes(knownGrid(cube).grid);
  return turnVector([part("east"), part("north")], { from, to: GEOGRAPHIC, keepsLength: false });
}

/** The horizontal Laplacian on the sphere, for each square metre. */
export function laplacian(cube: Cube, { radius }: SphereOptions = {}): Cube {
  return differentiate([cube], "laplacian", { radius, longName: `Laplacian of ${cube.name}` });
}

const OF_WIND = {
  divergence: { standardName: "divergence_of_wind", varName: "d" },
  vorticity: { standardName: "atmosphere_relative_vorticity", varName: "vo" },
};

function ofVector(
  derivative: keyof typeof OF_WIND,
  [u, v]: readonly Cube[],
  options: SphereOptions & VectorOptions,
): Cube {
  const { pair, axes } = readVector(u, v, options);
  const turned = turnVector(pair, {
    from: axes,
    to: schemeAxes(knownGrid(u).grid),
    keepsLength: false,
  });
  const isWind =
    componentOf(u) && standardNameIn("earth", u.standardName ?? "", 0) === "eastward_wind";
  const names = isWind
    ? OF_WIND[derivative]
    : { longName: `${derivative} of ${u.name} and ${v.name}` };
  return differentiate(turned, derivative, { radius: options.radius, ...names });
}

/** The horizontal divergence of a vector, whose components may be relative to the Earth or the grid. */
export function divergence(u: Cube, v: Cube, options: SphereOptions & VectorOptions = {}): Cube {
  return ofVector("divergence", [u, v], options);
}

/** The upward component of the curl of a vector: for a wind, its relative vorticity. */
export function vorticity(u: Cube, v: Cube, options: SphereOptions & VectorOptions = {}): Cube {
  return ofVector("vorticity", [u, v], options);
}
