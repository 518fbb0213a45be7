import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";

/** The two kinds of hybrid level, each with the field at the surface that it follows. */
const FORMS = [
  {
    standardName: "atmosphere_hybrid_height_coordinate",
    level: "level_height",
    surface: "surface_altitude",
    units: "m",
    terms: { a: "level_height", b: "sigma", orog: "surface_altitude" },
  },
  {
    standardName: "atmosphere_hybrid_sigma_pressure_coordinate",
    level: "level_pressure",
    surface: "surface_air_pressure",
    units: "Pa",
    terms: { ap: "level_pressure", b: "sigma", ps: "surface_air_pressure" },
  },
] as const;

/** Where and when a surface must be the cube's own. Orography holds at any time. */
const MOMENT = ["time", "forecast_reference_time", "realization"];

function agree(own: Coordinate | undefined, other: Coordinate | undefined): boolean {
  if (!own || !other || own === other) return own === other;
  if (own.isLazy || other.isLazy) return own.grid !== undefined && own.grid === other.grid;
  return (
    own.dimensions.join() === other.dimensions.join() &&
    JSON.stringify(own.crs) === JSON.stringify(other.crs) &&
    own.size === other.size &&
    own.values.every((value, i) => value === other.values[i])
  );
}

function liesUnder(surface: Cube, cube: Cube, isFixed: boolean): boolean {
  const names = [...surface.dimensions, ...(isFixed ? [] : MOMENT)];
  return (
    surface.cellMethods.length === 0 &&
    surface.dimensions.every((name) => cube.dimensions.includes(name)) &&
    names.every((name) => agree(cube.findCoordinate(name), surface.findCoordinate(name)))
  );
}

/** Gives a cube on hybrid levels the formula for its heights or pressures, if its surface was loaded. */
export function withHybridSurface(cube: Cube, others: readonly Cube[]): Cube {
  const form = FORMS.find(({ level }) => cube.findCoordinate(level));
  if (!form) return cube;
  const { standardName, level, surface: name, units, terms } = form;
  const [surface, rival] = others.filter(
    (other) =>
      other.standardName === name &&
      other.units === units &&
      other !== cube &&
      liesUnder(other, cube, name === "surface_altitude"),
  );
  if (!surface || rival) return cube;
  const { dimensions, data: points } = surface;
  return cube.with({
    coordinates: [
      ...cube.coordinates,
      new Coordinate({ standardName: name, units, dimensions, points }),
    ],
    formulas: [{ standardName, terms, coordinate: level }],
  });
}
