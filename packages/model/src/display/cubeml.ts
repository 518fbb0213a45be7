import { readSlabs, toFloat64, toScalars } from "@grib/array";
import type { AnyArray, RunOptions } from "@grib/array";
import { crc32 } from "@grib/kernels/internal/png";
import type { Coordinate } from "../coordinates/coordinate";
import type { Cube } from "../cube/cube";
import type { Attributes, CellMethod, Metadata } from "../cube/metadata";
import type { CubeMesh } from "../cube/parts";
import { MESH_LOCATIONS } from "../mesh/mesh";
import { element } from "./markup";
import { formatAttribute, previewArray } from "./values";

/** Options of `cubeToXml`. */
export interface XmlOptions extends RunOptions {
  /** Read the data, and add a CRC-32 of its values as little-endian float64 (or of its text). */
  readonly checksum?: boolean;
}

async function checksumOf(cube: Cube, options: RunOptions): Promise<string> {
  let crc = 0;
  const add = (bytes: Uint8Array): void => void (crc = crc32(bytes, crc));
  for await (const slab of readSlabs(cube.data, Math.max(0, cube.shape.length - 2), options)) {
    if (slab.dtype === "string") add(new TextEncoder().encode(JSON.stringify(toScalars(slab))));
    // A NaN has many bit patterns, which must not tell equal data apart.
    else
      add(
        new Uint8Array(toFloat64(slab).map((value) => (Number.isNaN(value) ? NaN : value)).buffer),
      );
  }
  return `0x${crc.toString(16).padStart(8, "0")}`;
}

function group(name: string, children: readonly string[][]): string[] {
  return children.length === 0 ? [] : element(name, {}, children);
}

function attributesOf(attributes: Attributes = {}, name = "attributes"): string[] {
  const sorted = Object.keys(attributes).sort();
  return group(
    name,
    sorted.map((key) =>
      element("attribute", { name: key, value: formatAttribute(attributes[key]) }),
    ),
  );
}

function namesOf({
  standardName,
  longName,
  varName,
  units,
}: Metadata): Record<string, string | undefined> {
  return { standard_name: standardName, long_name: longName, var_name: varName, units };
}

function layoutOf(array?: AnyArray): Record<string, string | undefined> {
  return { shape: array && `(${array.shape.join(", ")})`, value_type: array?.dtype };
}

function coordinateOf(coordinate: Coordinate, leads: boolean): string[] {
  const { points, bounds, calendar, climatological, crs, geometry } = coordinate;

  const properties = {
    ...namesOf(coordinate),
    ...layoutOf(points),
    points: previewArray(points),
    bounds: bounds && previewArray(bounds),
    calendar,
    climatological: climatological || undefined,
    geometry: geometry?.type,
  };
  const system = crs
    ? element("coordSystem", { kind: crs.kind, parameters: JSON.stringify(crs) })
    : [];
  return element(leads ? "dimCoord" : "auxCoord", properties, [
    attributesOf(coordinate.attributes),
    system,
  ]);
}

function meshOf({ mesh, location }: CubeMesh): string[] {
  const positions = MESH_LOCATIONS.map((each) =>
    group(
      each,
      Object.values({ ...mesh[each] }).map((coordinate) => coordinateOf(coordinate, false)),
    ),
  );
  const connectivities = mesh.connectivities.map(({ role, startIndex, locationAxis, indices }) =>
    element("connectivity", {
      ...layoutOf(indices),
      cf_role: role,
      start_index: startIndex,
      location_axis: locationAxis,
      indices: previewArray(indices),
    }),
  );
  const properties = { ...namesOf(mesh), location, topology_dimension: mesh.topologyDimension };
  return element("mesh", properties, [
    attributesOf(mesh.attributes),
    ...positions,
    ...connectivities,
  ]);
}

function methodOf({ coordinates, intervals, ...rest }: CellMethod): string[] {
  const { method, period, where, within, over, comment } = rest;
  const names = coordinates.map((name, i) => element("coord", { name, interval: intervals?.[i] }));
  return element("cellMethod", { method, period, where, within, over, comment }, names);
}

function cubeOf(cube: Cube, checksum?: string): string[] {
  const axes = ({ dimensions }: { dimensions: readonly string[] }): { datadims?: string } =>
    dimensions.length === 0
      ? {}
      : { datadims: `[${dimensions.map((d) => cube.dimensions.indexOf(d)).join(", ")}]` };
  const coordinates = cube.coordinates.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const leading = cube.dimensions.map((name) => cube.dimensionCoordinate(name));
  const { mesh, data } = cube;
  return element("cube", { ...namesOf(cube), dtype: cube.dtype }, [
    attributesOf({ ...cube.codes, ...cube.attributes }),
    attributesOf(cube.globalAttributes, "globalAttributes"),
    group(
      "coords",
      coordinates.map((each) =>
        element("coord", axes(each), [coordinateOf(each, leading.includes(each))]),
      ),
    ),
    group(
      "formulas",
      cube.formulas.map(({ standardName, terms }) =>
        element(
          "formula",
          { standard_name: standardName },
          Object.entries(terms).map(([name, coord]) => element("term", { name, coord })),
        ),
      ),
    ),
    group("cellMethods", cube.cellMethods.map(methodOf)),
    group(
      "cellMeasures",
      cube.cellMeasures.map((each) =>
        element("cellMeasure", {
          ...namesOf(each),
          ...axes(each),
          ...layoutOf(each.data),
          measure: each.measure,
        }),
      ),
    ),
    group(
      "ancillaryVariables",
      cube.ancillaryVariables.map((each) =>
        element("ancillaryVariable", { ...namesOf(each), ...axes(each), ...layoutOf(each.data) }),
      ),
    ),
    mesh ? meshOf(mesh) : [],
    element("data", { shape: layoutOf(data).shape, dtype: data.dtype, checksum }),
  ]);
}

/** Cubes as XML in the manner of Iris's CubeML: a stable description to compare or archive. */
export async function cubeToXml(
  cubes: Cube | readonly Cube[],
  options: XmlOptions = {},
): Promise<string> {
  const described: string[][] = [];
  for (const cube of [cubes].flat()) {
    described.push(cubeOf(cube, options.checksum ? await checksumOf(cube, options) : undefined));
  }
  const root = element("cubes", { xmlns: "urn:x-iris:cubeml-0.2" }, described);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ""].join("\n");
}
