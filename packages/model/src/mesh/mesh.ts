import type { RunOptions } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Coordinate } from "../coordinates/coordinate";
import type { Attributes, Metadata } from "../cube/metadata";
import { NO_ATTRIBUTES } from "../cube/names";
import type { Connectivity, ConnectivityRole } from "./connectivity";

/** Where on a mesh values can be. */
export type MeshLocation = "node" | "edge" | "face";

/** The positions of one kind of element: two 1-D coordinates of equal length. */
export interface MeshPositions {
  readonly x: Coordinate;
  readonly y: Coordinate;
}

/** What a mesh is made of. */
export interface MeshInit extends Metadata {
  /** 1 for a network of edges, 2 for a surface. Default: 2 if any connectivity gives faces nodes. */
  readonly topologyDimension?: 1 | 2;
  readonly node: MeshPositions;
  readonly edge?: MeshPositions;
  readonly face?: MeshPositions;
  readonly connectivities: readonly Connectivity[];
  /** The name of each location's dimension. Default: that of its positions, else the location. */
  readonly dimensions?: Readonly<Partial<Record<MeshLocation, string>>>;
}

/** The locations, in order of their dimension. */
export const MESH_LOCATIONS = ["node", "edge", "face"] as const;

/** A UGRID mesh: nodes, and the edges and faces that join them. Immutable. */
export class Mesh implements Metadata {
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly units?: string;
  readonly attributes: Attributes;
  readonly topologyDimension: 1 | 2;
  readonly node: MeshPositions;
  readonly edge?: MeshPositions;
  readonly face?: MeshPositions;
  readonly connectivities: readonly Connectivity[];
  readonly dimensions: Readonly<Record<MeshLocation, string>>;

  /** Checks that the parts agree, and the indices of those connectivities that are in memory. */
  constructor(init: MeshInit) {
    this.standardName = init.standardName;
    this.longName = init.longName;
    this.varName = init.varName;
    this.units = init.units;
    this.attributes = init.attributes ?? NO_ATTRIBUTES;
    this.node = init.node;
    this.edge = init.edge;
    this.face = init.face;
    this.connectivities = init.connectivities;
    this.topologyDimension =
      init.topologyDimension ?? (this.connectivity("face_node_connectivity") ? 2 : 1);
    const dimension = (location: MeshLocation): string => {
      const { x, y } = init[location] ?? {};
      const shared = x?.dimensions[0] === y?.dimensions[0] ? x?.dimensions[0] : undefined;
      return init.dimensions?.[location] ?? shared ?? location;
    };
    this.dimensions = { node: dimension("node"), edge: dimension("edge"), face: dimension("face") };
    this.#check();
  }

  /** The standard name, else the long name, else the variable name, else `mesh`. */
  get name(): string {
    return this.standardName || this.longName || this.varName || "mesh";
  }

  /** The connectivity in a role, if the mesh has one. */
  connectivity(role: ConnectivityRole): Connectivity | undefined {
    return this.connectivities.find((connectivity) => connectivity.role === role);
  }

  /** How many nodes, edges or faces there are; 0 where the mesh does not describe any. */
  count(location: MeshLocation): number {
    const described = this.connectivities.find((each) => each.location === location);
    return described?.count ?? this[location]?.x.size ?? 0;
  }

  /** A copy with some parts changed. `undefined` removes a part. */
  with(changes: Partial<MeshInit>): Mesh {
    return new Mesh({ ...this, ...changes });
  }

  /** Adds a connectivity, or replaces the one in its role. */
  withConnectivity(connectivity: Connectivity): Mesh {
    const others = this.connectivities.filter(({ role }) => role !== connectivity.role);
    return this.with({ connectivities: [...others, connectivity] });
  }

  /** Removes an optional connectivity. */
  withoutConnectivity(role: ConnectivityRole): Mesh {
    return this.with({ connectivities: this.connectivities.filter((each) => each.role !== role) });
  }

  /** The same mesh with everything in memory, and so with all its indices checked. */
  async load(options?: RunOptions): Promise<Mesh> {
    const load = async ({ x, y }: MeshPositions): Promise<MeshPositions> => ({
      x: await x.load(options),
      y: await y.load(options),
    });
    return this.with({
      node: await load(this.node),
      edge: this.edge && (await load(this.edge)),
      face: this.face && (await load(this.face)),
      connectivities: await Promise.all(this.connectivities.map((each) => each.load(options))),
    });
  }

  /** One line: the name and the numbers of elements. */
  toString(): string {
    const present = MESH_LOCATIONS.filter((location) => this.count(location) > 0);
    const counts = present.map((location) => `${location}s: ${this.count(location)}`);
    return `${this.name} (${this.topologyDimension}-D; ${counts.join("; ")})`;
  }

  /** What Node's `console.log` shows. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `<Mesh ${this.toString()}>`;
  }

  #check(): void {
    const throwInvalidMesh = (reason: string): never => {
      throw new GribError("inconsistent", `mesh ${this.name}: ${reason}`);
    };
    const rank = this.topologyDimension;
    if (![1, 2].includes(rank))
      throwInvalidMesh(`the topology dimension must be 1 or 2, not ${rank}`);
    const needed = rank === 1 ? "edge_node_connectivity" : "face_node_connectivity";
    if (!this.connectivity(needed)) throwInvalidMesh(`a ${rank}-D mesh needs its ${needed}`);
    if (!this.node) throwInvalidMesh("the nodes have no positions");
    if (rank === 1 && this.face) throwInvalidMesh("a 1-D mesh has no faces");
    for (const location of MESH_LOCATIONS) {
      const count = this.count(location);
      for (const { name, shape } of Object.values({ ...this[location] })) {
        if (shape.length === 1 && shape[0] === count) continue;
        throwInvalidMesh(
          `coordinate ${name} has shape [${shape.join(", ")}], for ${count} ${location}s`,
        );
      }
    }
    for (const connectivity of this.connectivities) {
      const { role, location, connected, count } = connectivity;
      if (this.connectivity(role) !== connectivity) throwInvalidMesh(`there are two of ${role}`);
      if (location === "volume" || (rank === 1 && role.includes("face"))) {
        throwInvalidMesh(`${role} has no place in a ${rank}-D mesh`);
      }
      if ((location === "edge" || location === "face") && count !== this.count(location)) {
        throwInvalidMesh(
          `${role} describes ${count} ${location}s, but there are ${this.count(location)}`,
        );
      }
      if (connectivity.isLazy || connected === "boundary" || connected === "volume") continue;
      connectivity.validate(this.count(connected) || Infinity);
    }
  }
}
