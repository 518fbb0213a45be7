import { cast, dense } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { meshCoordinates } from "@grib/model";
import type { Connectivity, Coordinate, Mesh, MeshLocation } from "@grib/model";
import type { RawAttribute } from "../dataset/dataset";
import { addCoordinate, coordinateIdentity } from "./coordinate";
import type { WrittenCoordinate } from "./coordinate";
import type { Output } from "./output";
import { addVariable, wantedName } from "./variable";

/** A mesh in the file. */
export interface WrittenMesh {
  readonly name: string;
  readonly dimensions: ReadonlyMap<string, string>;
  /** The variables of its positions, under keys such as `face x`. */
  readonly positions: ReadonlyMap<string, WrittenCoordinate>;
}

const LOCATIONS = ["node", "edge", "face"] as const;

function positionsOf(
  mesh: Mesh,
): { location: MeshLocation; part: "x" | "y"; coordinate: Coordinate }[] {
  return LOCATIONS.flatMap((location) => {
    const positions = mesh[location];
    return positions
      ? (["x", "y"] as const).map((part) => ({ location, part, coordinate: positions[part] }))
      : [];
  });
}

async function addConnectivity(
  out: Output,
  links: Connectivity,
  mesh: string,
  along: string,
): Promise<string> {
  const { role, width, indices, startIndex } = links;
  const across = await out.dimension(`vertices${width}`, width);
  const variable = await addVariable(out, {
    name: out.claim(links.varName ?? `${mesh}_${role.replace(/_connectivity$/, "s")}`),
    dimensions: links.locationAxis === 0 ? [along, across] : [across, along],
    values: isFloat(indices.dtype) ? cast(indices, "int32") : indices,
    metadata: links,
    attributes: { cf_role: role, start_index: Int32Array.of(startIndex) },
  });
  return variable.name;
}

async function addMesh(out: Output, mesh: Mesh): Promise<WrittenMesh> {
  const name = out.claim(wantedName(mesh, "mesh"));
  const attributes: Record<string, RawAttribute> = {
    cf_role: "mesh_topology",
    topology_dimension: Int32Array.of(mesh.topologyDimension),
  };
  const dimensions = new Map<string, string>();
  for (const location of LOCATIONS.filter((each) => mesh.count(each) > 0)) {
    const dimension = out.define(out.claim(mesh.dimensions[location]), mesh.count(location));
    dimensions.set(location, dimension);
    if (location !== "node") attributes[`${location}_dimension`] = dimension;
  }
  const positions = new Map<string, WrittenCoordinate>();
  for (const { location, part, coordinate } of positionsOf(mesh)) {
    // The nodes as bounds too, since CDO reads those and not the connectivity.
    const { bounds } = meshCoordinates(mesh, location)[part === "x" ? 2 : 1];
    const written = await addCoordinate(out, coordinate.with({ bounds }), {
      name: out.claim(coordinate.varName ?? `${name}_${location}_${part}`),
      place: (values) => ({ values, dimensions: [dimensions.get(location) ?? location] }),
    });
    positions.set(`${location} ${part}`, written);
    const before = positions.get(`${location} x`)?.points.name;
    if (part === "y") attributes[`${location}_coordinates`] = `${before} ${written.points.name}`;
  }
  for (const links of mesh.connectivities) {
    const along =
      dimensions.get(links.location) ??
      (await out.dimension(`${name}_${links.location}`, links.count));
    attributes[links.role] = await addConnectivity(out, links, name, along);
  }
  const isRenamed = LOCATIONS.some(
    (each) => (dimensions.get(each) ?? each) !== mesh.dimensions[each],
  );
  const notes = isRenamed ? { meshDimensions: mesh.dimensions } : {};
  await addVariable(out, {
    name,
    dimensions: [],
    values: dense(Int32Array.of(0), []),
    metadata: mesh,
    attributes,
    notes,
  });
  return { name, dimensions, positions };
}

/** A UGRID mesh's variables, written once for all cubes that are on it. */
export async function sharedMesh(out: Output, mesh: Mesh): Promise<WrittenMesh> {
  const identity: unknown[] = ["mesh", mesh.name, mesh.varName, mesh.attributes];
  for (const { location, coordinate } of positionsOf(mesh))
    identity.push(location, await coordinateIdentity(out, coordinate));
  for (const { role, startIndex, locationAxis, indices } of mesh.connectivities) {
    identity.push(role, startIndex, locationAxis, await out.identity(indices));
  }
  return out.once(identity, () => addMesh(out, mesh));
}

/** Whether a cube's coordinate is just the mesh's own position of its elements. */
export async function isMeshPosition(out: Output, coordinate: Coordinate): Promise<boolean> {
  const { mesh: link } = coordinate;
  const own = link && link.part !== "index" ? link.mesh[link.location]?.[link.part] : undefined;
  if (!own) return false;
  const describe = async (each: Coordinate) =>
    JSON.stringify(await coordinateIdentity(out, each.with({ bounds: undefined })));
  return (await describe(own)) === (await describe(coordinate));
}
