import { dense } from "@grib/array";
import type { AnyArray } from "@grib/array";
import type { Coordinate } from "@grib/model";
import { calendarAttributes } from "@grib/units";
import { rawAttribute } from "../dataset/attributes";
import type { RawAttributes } from "../dataset/dataset";
import { storeIndexedGrid } from "../dataset/indexed-grids";
import type { Notes } from "../dataset/notes";
import type { Output, Written } from "./output";
import { addVariable, wantedName } from "./variable";

/** Where some of a cube's values go in the file. */
export interface Placed {
  readonly values: AnyArray;
  readonly dimensions: readonly string[];
}

/** Places an array whose first axes are the given ones of the cube. */
export type Place = (values: AnyArray, dimensions: readonly string[]) => Placed;

/** What a cube adds to one of its coordinates. Coordinates that differ in this are not shared. */
export interface Extras {
  readonly attributes?: RawAttributes;
  readonly notes?: Notes;
  /** What else sets it apart, such as the terms of its formula. */
  readonly distinction?: unknown;
}

/** A coordinate's variables. */
export interface WrittenCoordinate {
  readonly points: Written;
  readonly bounds?: Written;
}

/** Data that is equal for coordinates that one variable can stand for. */
export async function coordinateIdentity(out: Output, coordinate: Coordinate): Promise<unknown> {
  const { name, standardName, longName, varName, units, attributes, calendar, climatological } =
    coordinate;
  const { grid, flags, period, geometry } = coordinate;
  const arrays = [];
  for (const array of [coordinate.points, coordinate.bounds, geometry?.interiorRing]) {
    arrays.push(await out.identity(array));
  }
  const names = [name, standardName, longName, varName, units, Object.entries(attributes).sort()];
  return [names, calendar, climatological, grid, flags, period, geometry?.type, arrays];
}

/**
 * CDO knows hybrid pressure levels by their long name, and finds the coefficients of the half
 * levels under these names.
 */
async function addHybridCoefficients(
  out: Output,
  { attributes, standardName }: Coordinate,
): Promise<RawAttributes> {
  const { GRIB_pv: listed, GRIB_typeOfFirstFixedSurface: surface } = attributes;
  const isHybrid =
    standardName === "model_level_number" && surface === 105 && typeof listed === "object";
  if (!isHybrid || listed.length % 2 !== 0 || listed.length < 4) return {};
  const count = listed.length / 2;
  const isFirst = await out.once("hybrid coefficients", async () => {
    const dimensions = [await out.dimension("nhyi", count)];
    for (const [at, [name, letter, units]] of [
      ["hyai", "A", "Pa"],
      ["hybi", "B", "1"],
    ].entries()) {
      const values = dense(listed.slice(at * count, (at + 1) * count).map(Number));
      const own = { long_name: `hybrid ${letter} coefficient at layer interfaces`, units };
      await addVariable(out, {
        name: out.claim(name),
        dimensions,
        values,
        attributes: own,
        notes: { redundant: true },
      });
    }
    return listed.join();
  });
  return isFirst === listed.join() ? { long_name: "hybrid level at layer midpoints" } : {};
}

/** The attributes that state a time's calendar, less those that it holds as they were read. */
function calendarLabels({ calendar, attributes }: Coordinate): RawAttributes {
  if (!calendar) return {};
  const isDefined = "month_lengths" in attributes;
  const needed = Object.entries(calendarAttributes(calendar)).filter(
    ([name]) => !isDefined || (name === "calendar" && !attributes.calendar),
  );
  return Object.fromEntries(needed.map(([name, value]) => [name, rawAttribute(value)]));
}

/** Adds a coordinate and its bounds under a name that has been claimed. */
export async function addCoordinate(
  out: Output,
  coordinate: Coordinate,
  { name, place, attributes, notes }: Extras & { readonly name: string; readonly place: Place },
): Promise<WrittenCoordinate> {
  const { climatological, geometry, standardName, longName, varName, period } = coordinate;
  const indexed = coordinate.grid && storeIndexedGrid(coordinate.grid);
  const dating = calendarLabels(coordinate);
  const isExplicit = "month_lengths" in { ...dating, ...coordinate.attributes };
  const added = Object.keys({ ...indexed?.rows, ...(isExplicit && dating) });
  const points = await addVariable(out, {
    name,
    ...place(coordinate.points, coordinate.dimensions),
    metadata: coordinate,
    attributes: {
      ...(await addHybridCoefficients(out, coordinate)),
      ...dating,
      ...indexed?.rows,
      ...attributes,
    },
    notes: {
      name:
        coordinate.name === (standardName || longName || varName || "unknown")
          ? undefined
          : coordinate.name,
      period,
      grid: indexed?.grid,
      ...(added.length > 0 && { added }),
      ...notes,
    },
  });
  if (!coordinate.bounds || geometry) return { points };
  const { values, dimensions } = place(coordinate.bounds, coordinate.dimensions);
  const vertices = values.shape[dimensions.length];
  const last = await out.dimension(vertices === 2 ? "bnds" : `vertices${vertices}`, vertices);
  const request = { name: out.claim(`${name}_bnds`), values, dimensions: [...dimensions, last] };
  points.attributes[climatological ? "climatology" : "bounds"] = request.name;
  return { points, bounds: await addVariable(out, request) };
}

/** The variables of a coordinate that leads no dimension, written once for all cubes that have it. */
export async function auxiliaryCoordinate(
  out: Output,
  coordinate: Coordinate,
  how: Extras & { readonly place: Place },
): Promise<WrittenCoordinate> {
  const { dimensions } = how.place(coordinate.points, coordinate.dimensions);
  // Only a coordinate that could lead its axis needs to be told not to.
  const role = coordinate.dimensions.length === 1 && !coordinate.mesh ? coordinate.role : undefined;
  const notes = { role, ...how.notes };
  const identity = [
    await coordinateIdentity(out, coordinate),
    dimensions,
    how.attributes,
    notes,
    how.distinction,
  ];
  return out.once(identity, () =>
    addCoordinate(out, coordinate, {
      ...how,
      notes,
      name: out.claim(wantedName(coordinate, coordinate.name)),
    }),
  );
}

/** A coordinate variable with its dimension, written once for all cubes that have it. */
export async function dimensionCoordinate(
  out: Output,
  coordinate: Coordinate,
  how: Extras & { readonly unlimited?: boolean },
): Promise<WrittenCoordinate> {
  return out.once(await axisIdentity(out, coordinate, how), () => {
    const name = out.define(
      out.claim(wantedName(coordinate, coordinate.name)),
      coordinate.size,
      how.unlimited,
    );
    return addCoordinate(out, coordinate, {
      ...how,
      name,
      place: (values) => ({ values, dimensions: [name] }),
    });
  });
}

/** What `dimensionCoordinate` shares by. */
export async function axisIdentity(
  out: Output,
  coordinate: Coordinate,
  how: Extras = {},
): Promise<unknown> {
  return ["axis", await coordinateIdentity(out, coordinate), how.attributes, how.distinction];
}
