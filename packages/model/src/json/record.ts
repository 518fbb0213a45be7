import { read, toJson } from "@grib/array";
import type { AnyArray, ArrayJson, RunOptions } from "@grib/array";
import type { Coordinate } from "../coordinates/coordinate";
import type { Cube } from "../cube/cube";
import type { Mesh, MeshPositions } from "../mesh/mesh";

/** The members of an object, as they go into JSON, XML or code. */
export type Members = Readonly<Record<string, unknown>>;

/** A cube as plain data: the members of its constructor, with meshes in a list of their own. */
export interface CubeRecord extends Members {
  readonly meshes?: readonly Members[];
}

/** Leaves out what a constructor would assume anyway. */
function stated(members: Members): Members {
  const isEmpty = (key: string, value: unknown): boolean =>
    value === undefined ||
    value === false ||
    (key === "units" && value === "unknown") ||
    (typeof value === "object" && key !== "dimensions" && Object.keys(value ?? {}).length === 0);
  return Object.fromEntries(Object.entries(members).filter(([key, value]) => !isEmpty(key, value)));
}

async function inTurn<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await convert(item));
  return results;
}

/** Puts an array into a record: as its values, or as a reference to them. */
export type ArrayWriter = (values: AnyArray) => Promise<unknown>;

/** Reads each array, and puts its values into the record. */
export function withValues(options?: RunOptions): ArrayWriter {
  return async (values) => toJson(await read(values, options));
}

/** A cube as plain data. Where it came from is left out. */
export async function cubeRecord(cube: Cube, write: ArrayWriter): Promise<CubeRecord> {
  const meshes = [...new Set(cube.coordinates.flatMap(({ mesh }) => mesh?.mesh ?? []))];
  const array = async (values?: AnyArray): Promise<unknown> => values && write(values);
  const coordinate = async (each: Coordinate): Promise<Members> => {
    const { mesh, geometry, standardName, longName, varName } = each;
    return stated({
      ...each,
      name: each.name === (standardName ?? longName ?? varName) ? undefined : each.name,
      points: await array(each.points),
      bounds: await array(each.bounds),
      geometry:
        geometry && stated({ ...geometry, interiorRing: await array(geometry.interiorRing) }),
      mesh: mesh && { ...mesh, mesh: meshes.indexOf(mesh.mesh) },
    });
  };
  const part = async (each: { data?: AnyArray }): Promise<Members> =>
    stated({ ...each, data: await array(each.data) });
  const positions = async (each?: MeshPositions): Promise<Members | undefined> =>
    each && { x: await coordinate(each.x), y: await coordinate(each.y) };
  const mesh = async (each: Mesh): Promise<Members> =>
    stated({
      ...each,
      node: await positions(each.node),
      edge: await positions(each.edge),
      face: await positions(each.face),
      connectivities: await inTurn(each.connectivities, async (links) =>
        stated({ ...links, indices: await array(links.indices) }),
      ),
    });
  return stated({
    ...cube,
    origin: undefined,
    data: await array(cube.data),
    coordinates: await inTurn(cube.coordinates, coordinate),
    cellMeasures: await inTurn(cube.cellMeasures, part),
    ancillaryVariables: await inTurn(cube.ancillaryVariables, part),
    meshes: await inTurn(meshes, mesh),
  });
}

/** Whether a member is an array's values. */
export function isArrayJson(value: unknown): value is ArrayJson {
  return (
    typeof value === "object" &&
    value !== null &&
    "values" in value &&
    "dtype" in value &&
    "shape" in value &&
    "format" in value
  );
}
