import { maskOutside } from "@grib/array";
import {
  Connectivity,
  indexCoordinate,
  isConnectivityRole,
  Mesh,
  meshCoordinates,
} from "@grib/model";
import type { ConnectivityRole, MeshLocation, MeshPositions } from "@grib/model";
import { numbersOf, textOf, wordsOf } from "../dataset/attributes";
import { baseName } from "../dataset/catalogue";
import type { Entry } from "../dataset/catalogue";
import { readCoordinate } from "./coordinate";
import type { Draft } from "./draft";
import { metadataOf } from "./metadata";
import { breach, tolerate } from "./problems";
import { loadIfSmall, referent } from "./reading";
import type { Reading } from "./reading";

const LOCATIONS = ["node", "edge", "face"] as const;
const TOPOLOGY = /^(cf_role|topology_dimension|(node|edge|face)_(coordinates|dimension))$/;

function positionVariables(reading: Reading, topology: Entry, location: string): Entry[] {
  const names = wordsOf(topology.attributes, `${location}_coordinates`);
  return names.map((name) => referent(reading, name, topology));
}

async function readPositions(reading: Reading, topology: Entry, location: MeshLocation) {
  const variables = positionVariables(reading, topology, location);
  if (variables.length === 0) return undefined;
  if (variables.length === 1) breach(`its ${location}s have only one coordinate`);
  const axes = [];
  for (const variable of variables) {
    const read = await readCoordinate(reading, variable);
    const noted = topology.notes?.meshDimensions?.[location];
    // The bounds of an element are its nodes, which the connectivity gives.
    axes.push(
      read.with({
        dimensions: read.dimensions.map((path) => noted ?? baseName(path)),
        bounds: undefined,
      }),
    );
  }
  const x = axes.find(({ axis }) => axis === "X") ?? axes[axes[0].axis === "Y" ? 1 : 0];
  const y = axes.find(({ axis }) => axis === "Y") ?? axes[x === axes[0] ? 1 : 0];
  // A third coordinate, such as a height, becomes a cube of its own.
  for (const [at, each] of axes.entries()) {
    if (each !== x && each !== y) reading.used.delete(variables[at]);
  }
  return { x, y } satisfies MeshPositions;
}

/** The variable for each role: those that the mesh names, and those that are named after it. */
function connectivityNames({ catalogue }: Reading, topology: Entry): Map<ConnectivityRole, string> {
  const names = new Map<ConnectivityRole, string>();
  for (const role of Object.keys(topology.attributes).filter(isConnectivityRole)) {
    names.set(role, textOf(topology.attributes, role) ?? "");
  }
  for (const { attributes, path } of catalogue.entries.values()) {
    const role = wordsOf(attributes, "cf_role").join("_");
    const isOwn =
      path.startsWith(topology.path) && /^_(edge|face)_/.test(path.slice(topology.path.length));
    if (isOwn && isConnectivityRole(role) && !names.has(role)) names.set(role, path);
  }
  return names;
}

async function readConnectivity(
  reading: Reading,
  topology: Entry,
  role: ConnectivityRole,
  name?: string,
) {
  const variable = referent(reading, name ?? breach(`it has no ${role}`), topology);
  const [start = 0] = numbersOf(variable.attributes, "start_index");
  if (start !== 0 && start !== 1) breach(`its start_index is ${start}`);
  const along = textOf(topology.attributes, `${role.split("_")[0]}_dimension`);
  const isTransposed = variable.dimensions.map(baseName).indexOf(along ?? "") === 1;
  // Many writers pad with -1 or 0, and do not declare it.
  const indices = await loadIfSmall(maskOutside(variable.data, { min: start }), reading, 1);
  const metadata = metadataOf(reading, variable, ["cf_role", "start_index"]);
  const connectivity = new Connectivity({
    ...metadata,
    role,
    indices,
    startIndex: start,
    locationAxis: isTransposed ? 1 : 0,
  });
  return { connectivity, variable };
}

async function buildMesh(reading: Reading, topology: Entry): Promise<Mesh> {
  const { attributes, problems } = topology;
  if (textOf(attributes, "cf_role") !== "mesh_topology")
    problems.push("its cf_role is not mesh_topology");
  const names = connectivityNames(reading, topology);
  const roles = [...names.keys()];
  const [rank = roles.includes("face_node_connectivity") ? 2 : 1] = numbersOf(
    attributes,
    "topology_dimension",
  );
  if (rank !== 1 && rank !== 2) breach(`meshes of ${rank} dimensions are not supported`);
  const needed = rank === 2 ? "face_node_connectivity" : "edge_node_connectivity";
  const { connectivity, variable } = await readConnectivity(
    reading,
    topology,
    needed,
    names.get(needed),
  );
  const taken = Object.keys(attributes).filter(
    (name) => TOPOLOGY.test(name) || isConnectivityRole(name),
  );
  let mesh = new Mesh({
    ...metadataOf(reading, topology, taken),
    topologyDimension: rank,
    node:
      (await readPositions(reading, topology, "node")) ?? breach("its nodes have no coordinates"),
    edge: await readPositions(reading, topology, "edge"),
    face: await readPositions(reading, topology, "face"),
    connectivities: [connectivity],
  });
  const found = [{ connectivity, variable }];
  for (const role of roles.filter((each) => each !== needed)) {
    await tolerate(problems, `its ${role} was left out`, async () => {
      const optional = await readConnectivity(reading, topology, role, names.get(role));
      mesh = mesh.withConnectivity(optional.connectivity);
      found.push(optional);
    });
  }
  const dimensions: Record<string, string> = { ...mesh.dimensions };
  for (const each of found) {
    reading.used.add(each.variable);
    const { location, locationAxis } = each.connectivity;
    if (location in dimensions)
      dimensions[location] = baseName(each.variable.dimensions[locationAxis]);
  }
  const connectivities = roles.flatMap((role) => mesh.connectivity(role) ?? []);
  return mesh.with({
    connectivities,
    dimensions: { ...dimensions, ...topology.notes?.meshDimensions },
  });
}

/** The mesh that a topology variable describes, if it can be read. */
export async function readMesh(reading: Reading, topology: Entry): Promise<Mesh | undefined> {
  if (!reading.meshes.has(topology.path)) {
    const mesh = await tolerate(topology.problems, "the mesh was left out", () =>
      buildMesh(reading, topology),
    );
    reading.meshes.set(topology.path, mesh);
  }
  return reading.meshes.get(topology.path);
}

function axisAlong(draft: Draft, mesh: Mesh, location: MeshLocation): string {
  const { entry, dimensions } = draft;
  const fitting = [...dimensions.keys()].filter(
    (axis) => entry.data.shape[axis] === mesh.count(location),
  );
  const names = (axis: number) => [dimensions[axis], baseName(entry.dimensions[axis])];
  const axis =
    fitting.find((each) => names(each).includes(mesh.dimensions[location])) ?? fitting.at(-1);
  return axis === undefined ? breach(`no axis has the mesh's ${location}s`) : dimensions[axis];
}

/** Puts a cube on its UGRID mesh, or on the part of it that a location index set lists. */
export async function attachMesh(draft: Draft): Promise<void> {
  const { reading, entry } = draft;
  const setName = textOf(entry.attributes, "location_index_set");
  const set = setName ? referent(reading, setName, entry) : undefined;
  const { attributes } = set ?? entry;
  const topology = referent(reading, textOf(attributes, "mesh") ?? "", set ?? entry);
  draft.sources.add(topology);
  const mesh = await readMesh(reading, topology);
  if (!mesh) return;
  const stated = textOf(attributes, "location");
  const location = LOCATIONS.find((each) => each === stated) ?? breach(`its location is ${stated}`);
  let [index, y, x] = meshCoordinates(
    mesh,
    location,
    set ? "element" : axisAlong(draft, mesh, location),
  );
  if (set) {
    const [start = 0] = numbersOf(attributes, "start_index");
    const listed = await (await draft.addVariable(set)).load();
    const { dimensions } = listed;
    const elements = Array.from(listed.values, (element) => element - start);
    if (!elements.every((element) => element >= 0)) breach(`${set.name} has missing elements`);
    [index, y, x] = [index, y, x].map((each) =>
      indexCoordinate(each, { element: dimensions.length > 0 ? elements : elements[0] }).with({
        dimensions,
      }),
    );
    index = index.with({ varName: listed.varName });
  }
  draft.put(set?.path ?? "index", index);
  for (const own of positionVariables(reading, topology, location)) {
    const { axis } = draft.coordinates.get(own.path) ?? {};
    if (axis !== "Z") draft.coordinates.delete(own.path);
  }
  for (const derived of [y, x]) {
    const stored = [...draft.sources].find(({ notes }) => notes?.mesh === derived.mesh?.part);
    const coordinate = draft.coordinates.get(stored?.path ?? "")?.with({ mesh: derived.mesh });
    draft.put(stored?.path ?? derived.name, coordinate ?? derived);
  }
}
