import { dense, elementwise, index, linear } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { hybridCoefficients } from "@grib/codes/internal";
import { unsuitable } from "@grib/errors";
import { convertUnits, derivedCoordinates } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { layOut } from "../arithmetic/layout";
import { kindOf } from "../arithmetic/same-cells";
import { shortName } from "../shared/short-name";
import { findField, requireField, SURFACE_PRESSURE } from "./support";
import type { Support } from "./support";

/** The pressure of a cube's levels, in Pa, on the cube's axes. */
export interface Pressures {
  readonly full: LazyArray;
  /** That of the two half levels, in either order, where they are known. */
  readonly halves?: readonly LazyArray[];
}

/** A coordinate's points or one side of its bounds, on a cube's axes. */
export function spread(cube: Cube, coordinate: Coordinate, side?: number): LazyArray {
  const { points, bounds, dimensions } = coordinate;
  const picked =
    side === undefined || !bounds ? points : index(bounds, [...dimensions.map(() => null), side]);
  return layOut(picked, dimensions, cube);
}

/** The terms of GRIB's hybrid levels: coordinates, or else the list that cfgrib keeps. */
export function hybridTerms(cube: Cube): readonly [Coordinate, Coordinate] | undefined {
  const [a, b] = ["level_pressure", "sigma"].map((name) => cube.findCoordinate(name));
  if (a && b) return [convertUnits(a, "Pa"), b];
  const listed = hybridCoefficients(cube);
  const levels = cube.coordinates.find(({ name, varName }) =>
    /^(hybrid|model_level)/.test(varName ?? name),
  );
  if (!listed || !levels || levels.isLazy) return undefined;
  const count = listed.length / 2;
  if (!levels.values.every((level) => Number.isInteger(level) && level >= 1 && level < count))
    return undefined;
  const term = (first: number): Coordinate => {
    const halves = Array.from(levels.values, (level) =>
      [level - 1, level].map((k) => Number(listed[first + k])),
    );
    const points = dense(
      Float64Array.from(halves, ([upper, lower]) => (upper + lower) / 2),
      levels.shape,
    );
    return levels.with({ points, bounds: halves.flat(), role: undefined });
  };
  return [term(0), term(count)];
}

/** CDO's netCDF lists the terms of every level of the model in two variables of their own. */
function listedTerms(cube: Cube, support: Support): LazyArray[] | undefined {
  const levels = cube.findCoordinate({ longName: "hybrid level at layer midpoints" });
  const lists = ["hyam", "hybm"].flatMap(
    (name) => [support].flat().find(({ varName }) => varName === name) ?? [],
  );
  if (!levels || lists.length < 2) return undefined;
  const places = Array.from(levels.values, (level) => level - 1);
  return [convertUnits(lists[0], "Pa"), lists[1]].map(({ data }) =>
    layOut(index(data, [places]), [levels.dimensions[0] ?? levels.name], cube),
  );
}

function fromCoordinate(cube: Cube, coordinate: Coordinate): Pressures {
  const pascals = convertUnits(coordinate, "Pa");
  const halves = pascals.bounds && [0, 1].map((side) => spread(cube, pascals, side));
  return { full: spread(cube, pascals), halves };
}

/** Works out the pressure of a cube's levels, from whatever describes them. */
export function pressuresOf(cube: Cube, support: Support): Pressures {
  requireGridPoints(cube);
  const known = [...derivedCoordinates(cube), ...cube.coordinates].find(
    (each) => kindOf(each) === "air_pressure",
  );
  if (known) return fromCoordinate(cube, known);
  const terms = hybridTerms(cube);
  if (terms) {
    const surface = requireField(cube, support, SURFACE_PRESSURE);
    const at = (side?: number): LazyArray => {
      const [a, b] = terms.map((term): AnyArray =>
        linear(spread(cube, term, side), 1, 0, "float64"),
      );
      return elementwise("add", a, elementwise("multiply", b, surface));
    };
    return { full: at(), halves: terms.every(({ bounds }) => bounds) ? [at(0), at(1)] : undefined };
  }
  const [a, b] = listedTerms(cube, support) ?? [];
  if (a && b) {
    const surface = requireField(cube, support, SURFACE_PRESSURE);
    return { full: elementwise("add", a, elementwise("multiply", b, surface)) };
  }
  const field = findField(cube, support, {
    what: "pressure",
    isSurface: false,
    take: (each) => (each.standardName === "air_pressure" ? convertUnits(each, "Pa") : undefined),
  });
  if (field) return { full: field };
  const lacks =
    "it has no pressure coordinate, formula or hybrid coefficients, and no air_pressure field was given";
  throw unsuitable(`the pressure of the levels of ${shortName(cube)} is unknown: ${lacks}`);
}

/**
 * The pressure at each point of a cube, in Pa. GRIB's hybrid levels need `sp` or `lnsp` in `support`;
 * levels with CF formula terms need nothing.
 */
export function levelPressure(cube: Cube, support: Support = []): Cube {
  const names = { standardName: "air_pressure", longName: "Pressure", varName: "pres" };
  return derivedCube(cube, [cube], {
    ...names,
    units: "Pa",
    data: pressuresOf(cube, support).full,
  });
}
