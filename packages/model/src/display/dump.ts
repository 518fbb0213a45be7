import type { AnyArray } from "@grib/array";
import { formatShape } from "@grib/array/internal";
import type { Coordinate } from "../coordinates/coordinate";
import { formatCellMethods } from "../cube/cell-methods";
import type { Cube } from "../cube/cube";
import type { Attributes, Metadata } from "../cube/metadata";
import { nameOf } from "../cube/names";
import { MESH_LOCATIONS } from "../mesh/mesh";
import type { Mesh } from "../mesh/mesh";
import { formatValue, previewArray, printable } from "./values";

function block(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [printable(title), ...lines.map((line) => `  ${line}`)];
}

function entries(members: object = {}): string[] {
  const show = (value: unknown): string =>
    typeof value === "number" ? String(value) : JSON.stringify(value);
  return Object.entries(members).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : printable(`${key} = ${show(value)}`),
  );
}

function metadataLines({ standardName, longName, varName, units, attributes }: Metadata): string[] {
  const own: Attributes = attributes ?? {};
  return [
    ...entries({ standardName, longName, varName, units }),
    ...block("attributes", entries(own)),
  ];
}

function arrayLines(label: string, array?: AnyArray, show?: (value: number) => string): string[] {
  if (!array) return [];
  return [
    printable(`${label}: ${array.dtype} ${formatShape(array.shape)} ${previewArray(array, show)}`),
  ];
}

function coordinateLines(coordinate: Coordinate): string[] {
  const { name, dimensions, calendar, climatological, period, flags, crs, grid, geometry } =
    coordinate;
  const show = calendar && ((value: number): string => formatValue(coordinate, value));
  const rows = grid?.kind === "reduced" ? { rows: grid.rows.length } : {};
  return block(`Coordinate ${name} (${dimensions.join(", ")})`, [
    ...metadataLines(coordinate),
    ...entries({
      calendar,
      climatological,
      period,
      flags,
      crs,
      grid: grid && { ...grid, ...rows },
      geometry: geometry?.type,
    }),
    ...arrayLines("points", coordinate.points, show),
    ...arrayLines("bounds", coordinate.bounds, show),
    ...arrayLines("interior rings", geometry?.interiorRing),
  ]);
}

function meshLines(mesh: Mesh): string[] {
  return block(`Mesh ${mesh.toString()}`, [
    ...metadataLines(mesh),
    ...MESH_LOCATIONS.flatMap((location) =>
      block(`${location}s`, Object.values({ ...mesh[location] }).flatMap(coordinateLines)),
    ),
    ...mesh.connectivities.flatMap((each) =>
      block(each.toString(), [...metadataLines(each), ...arrayLines("indices", each.indices)]),
    ),
  ]);
}

function cubeLines(cube: Cube): string[] {
  const { mesh, flags, origin, cellMethods } = cube;
  return block(`Cube ${cube.toString()}`, [
    ...metadataLines(cube),
    ...block("global attributes", entries(cube.globalAttributes)),
    ...block("codes", entries(cube.codes)),
    ...entries({ cellMethods: formatCellMethods(cellMethods) || undefined, flags }),
    ...arrayLines("data", cube.data),
    ...cube.coordinates.flatMap(coordinateLines),
    ...cube.formulas.flatMap(({ standardName, terms }) =>
      block(`Formula ${standardName}`, entries(terms)),
    ),
    ...[...cube.cellMeasures, ...cube.ancillaryVariables].flatMap((part) =>
      block(
        `${"measure" in part ? "Cell measure" : "Ancillary variable"} ${nameOf(part)} (${part.dimensions.join(", ")})`,
        [
          ...metadataLines(part),
          ...entries(
            "measure" in part
              ? { measure: part.measure, external: !part.data }
              : { flags: part.flags },
          ),
          ...arrayLines("data", part.data),
        ],
      ),
    ),
    ...(mesh ? meshLines(mesh.mesh) : []),
    ...block("Origin", entries(origin)),
  ]);
}

/** Every property of a cube, coordinate or mesh, with the ends of each array that is in memory. */
export function dump(item: Cube | Coordinate | Mesh): string {
  if ("data" in item) return cubeLines(item).join("\n");
  return ("points" in item ? coordinateLines(item) : meshLines(item)).join("\n");
}
