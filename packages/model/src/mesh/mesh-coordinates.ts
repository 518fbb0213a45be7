import { dense, fromOperation, isLazy, lazy, toFloat64, transpose } from "@grib/array";
import type { AnyArray, DenseArray, Operation } from "@grib/array";
import { GribError } from "@grib/errors";
import { isLongitude } from "../coordinates/axis";
import { Coordinate } from "../coordinates/coordinate";
import { counting } from "../grids/counting";
import { Connectivity } from "./connectivity";
import { Mesh } from "./mesh";
import type { MeshLocation } from "./mesh";

interface Gathering {
  readonly startIndex: number;
  /** `corners` gives each element's nodes; the others give their mean. */
  readonly result: "corners" | "mean" | "mean-longitude";
}

function gather(nodes: DenseArray, indices: DenseArray, how: Gathering): DenseArray {
  const positions = toFloat64(nodes);
  const [count, width] = indices.shape;
  const corners = toFloat64(indices).map((index) => {
    const position = positions[index - how.startIndex];
    if (position !== undefined || Number.isNaN(index)) return position ?? NaN;
    throw new GribError("inconsistent", `a mesh names node ${index}, of ${positions.length}`);
  });
  if (how.result === "corners") return dense(corners, [count, width]);
  const means = new Float64Array(count).map((_, element) => {
    const used = corners.subarray(element * width, (element + 1) * width).filter(Number.isFinite);
    const near = (value: number): number =>
      how.result === "mean" ? value : value - 360 * Math.round((value - used[0]) / 360);
    return used.reduce((sum, value) => sum + near(value), 0) / used.length;
  });
  return dense(means);
}

/** Looks up the position of each element's nodes. */
export const meshCornersOperation: Operation<Gathering> = {
  name: "model.mesh-corners",
  async read({ inputs: [nodes, indices], parameters }, { start, stop }, context) {
    const rows = { start: [start[0], start[1] ?? 0], stop: [stop[0], stop[1] ?? indices.shape[1]] };
    const positions = await context.read(nodes, { start: [0], stop: nodes.shape });
    return gather(positions, await context.read(indices, rows), parameters);
  },
};

function fromNodes(nodes: AnyArray, links: Connectivity, result: Gathering["result"]): AnyArray {
  const indices = links.locationAxis === 0 ? links.indices : transpose(links.indices, [1, 0]);
  const how = { startIndex: links.startIndex, result };
  if (!isLazy(nodes) && !isLazy(indices)) return gather(nodes, indices, how);
  const shape = indices.shape.slice(0, result === "corners" ? 2 : 1);
  const inputs = [lazy(nodes), lazy(indices)];
  return fromOperation(meshCornersOperation, how, { dtype: "float64", shape, inputs });
}

/**
 * The coordinates that put a cube on a mesh: each element's number, then its y and x, with the
 * element's nodes as bounds. Where the mesh gives no centres, they are the mean of the nodes.
 */
export function meshCoordinates(
  mesh: Mesh,
  location: MeshLocation,
  dimension: string = mesh.dimensions[location],
): [index: Coordinate, y: Coordinate, x: Coordinate] {
  const count = mesh.count(location);
  if (count === 0) throw new GribError("not-found", `mesh ${mesh.name} has no ${location}s`);
  const dimensions = [dimension];
  const links =
    location === "node" ? undefined : mesh.connectivity(`${location}_node_connectivity`);
  const position = (part: "x" | "y"): Coordinate => {
    const nodes = mesh.node[part];
    const centres = mesh[location]?.[part];
    const mean = isLongitude(nodes) && !/^rad/.test(nodes.units) ? "mean-longitude" : "mean";
    const points = centres?.points ?? (links && fromNodes(nodes.points, links, mean));
    if (!points) {
      throw new GribError("not-found", `mesh ${mesh.name} does not say where its ${location}s are`);
    }
    return (centres ?? nodes.with({ varName: nodes.varName && `${location}_${part}` })).with({
      points,
      bounds: links && fromNodes(nodes.points, links, "corners"),
      dimensions,
      role: "auxiliary",
      mesh: { mesh, location, part },
    });
  };
  const index = new Coordinate({
    varName: dimension,
    units: "1",
    points: counting(count),
    dimensions,
    mesh: { mesh, location, part: "index" },
  });
  return [index, position("y"), position("x")];
}

/**
 * A mesh from 1-D coordinates whose bounds are each element's nodes: two for edges, more for faces.
 * Elements share a node wherever their bounds are exactly equal.
 */
export function meshFromCoordinates(x: Coordinate, y: Coordinate): Mesh {
  const xs = x.boundValues;
  const ys = y.boundValues;
  const width = x.bounds?.shape[1] ?? 0;
  const flat = x.bounds?.shape.length === 2 && y.bounds?.shape.length === 2;
  if (!xs || !ys || !flat || x.size !== y.size || xs.length !== ys.length || width < 2) {
    const reason = `${x.name} and ${y.name} must be 1-D, with bounds of one shape, to make a mesh`;
    throw new GribError("invalid-argument", reason);
  }
  const numbers = new Map<string, number>();
  const firstUse: number[] = [];
  const indices = xs.map((value, i) => {
    if (Number.isNaN(value) || Number.isNaN(ys[i])) return NaN;
    const key = `${value} ${ys[i]}`;
    if (!numbers.has(key)) numbers.set(key, firstUse.push(i) - 1);
    return numbers.get(key) ?? NaN;
  });
  const location = width === 2 ? "edge" : "face";
  const bare = { bounds: undefined, mesh: undefined, role: "auxiliary" } as const;
  const nodes = (source: Coordinate, values: Float64Array): Coordinate =>
    source.with({
      ...bare,
      varName: source.varName && `node_${source.varName}`,
      points: firstUse.map((i) => values[i]),
      dimensions: ["node"],
    });
  const role = `${location}_node_connectivity` as const;
  return new Mesh({
    node: { x: nodes(x, xs), y: nodes(y, ys) },
    [location]: { x: x.with(bare), y: y.with(bare) },
    connectivities: [new Connectivity({ role, indices: dense(indices, [x.size, width]) })],
  });
}
