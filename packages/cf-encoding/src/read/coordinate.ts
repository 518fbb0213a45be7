import { index, isLazy, sameValues, broadcastTo, transpose } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { Coordinate } from "@grib/model";
import { textOf } from "../dataset/attributes";
import { baseName } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import { readIndexedGrid } from "../dataset/indexed-grids";
import { metadataOf } from "./metadata";
import { breach, tolerate } from "./problems";
import { loadIfSmall, referent } from "./reading";
import type { Reading } from "./reading";
import { isDated, withCalendar } from "./time-units";
import type { CoordinateParts } from "./time-units";

/** A bounds variable's values, with the vertices last. */
export async function boundsFrom(reading: Reading, owner: Entry, bounds: Entry): Promise<AnyArray> {
  const order = owner.dimensions.map((dimension) => bounds.dimensions.indexOf(dimension));
  const vertices = [...bounds.dimensions.keys()].filter((axis) => !order.includes(axis));
  if (order.includes(-1) || vertices.length !== 1 || bounds.data.dtype === "string") {
    breach(`${bounds.name} must be numbers with the dimensions of ${owner.name} and one more`);
  }
  const [units, own] = [owner, bounds].map(({ attributes }) => textOf(attributes, "units"));
  if (own && units && own !== units && isDated(own) && isDated(units)) {
    const [first, second] = [own, units].map((text) =>
      text.replace(/[ T]0+:0+(:0+(\.0*)?)?Z?$/, ""),
    );
    if (first !== second) breach(`${bounds.name} is in "${own}", and not "${units}"`);
  }
  if (vertices[0] !== order.length)
    owner.problems.push(`the vertices of ${bounds.name} are not last`);
  reading.used.add(bounds);
  return loadIfSmall(transpose(bounds.data, [...order, ...vertices]), reading, order.length);
}

/** A scalar that was repeated along an unlimited dimension, if it is still the same all along. */
function collapsed(parts: CoordinateParts): CoordinateParts {
  const isConstant = (array?: AnyArray): boolean =>
    !array || (!isLazy(array) && sameValues(array, broadcastTo(index(array, [0]), array.shape)));
  const { points, bounds } = parts;
  if (points.shape.length !== 1 || points.shape[0] === 0) return parts;
  if (!isConstant(points) || !isConstant(bounds)) return parts;
  return {
    ...parts,
    dimensions: [],
    points: index(points, [0]),
    bounds: bounds && index(bounds, [0]),
  };
}

/** CDO 2.1 relabels the latitudes and longitudes of any file with a grid mapping as projected. */
function withoutFalseProjection(parts: CoordinateParts): CoordinateParts {
  const label = `${parts.standardName} ${parts.units}`;
  if (label === "projection_x_coordinate degrees_east")
    return { ...parts, standardName: "longitude" };
  if (label === "projection_y_coordinate degrees_north")
    return { ...parts, standardName: "latitude" };
  return parts;
}

/** Whether a variable is named after its one dimension. */
export function isCoordinateVariable({ dimensions, name }: Entry): boolean {
  return dimensions.length === 1 && baseName(dimensions[0]) === name;
}

async function buildCoordinate(reading: Reading, entry: Entry): Promise<Coordinate> {
  const { attributes, notes = {}, problems, dimensions } = entry;
  const isTime = isDated(textOf(attributes, "units"));
  const climatology = textOf(attributes, "climatology");
  const boundsName = climatology ?? textOf(attributes, "bounds");
  const bounds = await tolerate(problems, "its bounds were left out", () =>
    boundsName ? boundsFrom(reading, entry, referent(reading, boundsName, entry)) : undefined,
  );
  const leads = isCoordinateVariable(entry);
  const taken = [
    // The name of an explicit calendar is only a label, which stays with its definition.
    ...(isTime && !("month_lengths" in attributes) ? ["calendar"] : []),
    ...("formula_terms" in attributes ? ["computed_standard_name"] : []),
  ];
  let parts: CoordinateParts = {
    ...metadataOf(reading, entry, taken),
    name: notes.name,
    dimensions,
    points:
      leads && entry.data.shape[0] <= 2 ** 26
        ? await entry.data.read()
        : await loadIfSmall(entry.data, reading),
    bounds,
    climatological: Boolean(bounds && climatology),
    period: notes.period,
    grid: notes.grid && readIndexedGrid(notes.grid, attributes),
  };
  parts = withoutFalseProjection(parts);
  if (isTime) parts = withCalendar(reading, entry, parts);
  if (notes.constant) parts = collapsed(parts);
  const coordinate = new Coordinate(parts);
  if (leads && !coordinate.isText && !coordinate.isLazy && coordinate.direction === 0) {
    problems.push("a coordinate variable must be strictly monotonic, with no missing values");
  }
  const role = notes.role === "dimension" && coordinate.direction === 0 ? undefined : notes.role;
  return role ? coordinate.with({ role }) : coordinate;
}

/** A variable as a coordinate whose dimensions are still the file's paths. */
export async function readCoordinate(reading: Reading, entry: Entry): Promise<Coordinate> {
  const coordinate = reading.coordinates.get(entry.path) ?? (await buildCoordinate(reading, entry));
  reading.coordinates.set(entry.path, coordinate);
  reading.used.add(entry);
  return coordinate;
}
