import { isLazy, toFloat64, transpose } from "@grib/array";
import type { AnyArray, RunOptions } from "@grib/array";
import { formatShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { toArray } from "../cube/arrays";
import type { ArrayInput } from "../cube/arrays";
import type { Attributes, Metadata } from "../cube/metadata";
import { NO_ATTRIBUTES } from "../cube/names";

/** UGRID's ten relations, each with the fewest and the most targets that an element may have. */
const ROLES = {
  edge_node_connectivity: [2, 2],
  face_node_connectivity: [3, Infinity],
  face_edge_connectivity: [3, Infinity],
  face_face_connectivity: [0, Infinity],
  edge_face_connectivity: [0, 2],
  boundary_node_connectivity: [2, 2],
  volume_node_connectivity: [4, Infinity],
  volume_edge_connectivity: [6, Infinity],
  volume_face_connectivity: [4, Infinity],
  volume_volume_connectivity: [0, Infinity],
} as const;

/** What a connectivity relates, as UGRID's `cf_role` spells it. */
export type ConnectivityRole = keyof typeof ROLES;

/** The kinds of element that connectivities relate. */
export type MeshElement = "node" | "edge" | "face" | "boundary" | "volume";

/** Whether text is one of UGRID's ten connectivity roles. */
export function isConnectivityRole(text: string): text is ConnectivityRole {
  return Object.hasOwn(ROLES, text);
}

/** What a connectivity is made of. */
export interface ConnectivityInit extends Metadata {
  readonly role: ConnectivityRole;
  /** 2-D. Unused places are missing: masked, NaN or `null`. */
  readonly indices: ArrayInput;
  /** The number of the first target. Default: 0. */
  readonly startIndex?: 0 | 1;
  /** The axis of `indices` that runs along the elements. Default: 0. */
  readonly locationAxis?: 0 | 1;
}

/** For each element of a mesh, the elements that it touches: each face's nodes, for example. */
export class Connectivity implements Metadata {
  readonly standardName?: string;
  readonly longName?: string;
  readonly varName?: string;
  readonly units?: string;
  readonly attributes: Attributes;
  readonly role: ConnectivityRole;
  readonly indices: AnyArray;
  readonly startIndex: 0 | 1;
  readonly locationAxis: 0 | 1;
  #table?: Int32Array;

  /** Checks the shape. The indices themselves are checked by `validate`. */
  constructor(init: ConnectivityInit) {
    this.standardName = init.standardName;
    this.longName = init.longName;
    this.varName = init.varName;
    this.units = init.units;
    this.attributes = init.attributes ?? NO_ATTRIBUTES;
    this.role = init.role;
    this.indices = toArray(init.indices, init.role);
    this.startIndex = init.startIndex ?? 0;
    this.locationAxis = init.locationAxis ?? 0;
    if (!isConnectivityRole(init.role))
      this.#throwInvalid(`is none of ${Object.keys(ROLES).join(", ")}`);
    for (const key of ["startIndex", "locationAxis"] as const) {
      if (![0, 1].includes(this[key])) this.#throwInvalid(`has ${key} ${this[key]}, not 0 or 1`);
    }
    const { shape, dtype } = this.indices;
    if (shape.length !== 2) this.#throwInvalid(`must be 2-D, not ${formatShape(shape)}`);
    if (dtype === "string" || dtype === "bool") this.#throwInvalid("must hold whole numbers");
    const [fewest, most] = ROLES[this.role];
    if (this.width < fewest || this.width > most) {
      const needed = this.width > most ? `at most ${most}` : `at least ${fewest}`;
      this.#throwInvalid(
        `has ${this.width} ${this.connected}s for each ${this.location}, not ${needed}`,
      );
    }
  }

  /** The kind of element that each row describes: `face` in `face_node_connectivity`. */
  get location(): MeshElement {
    return this.role.split("_")[0] as MeshElement;
  }

  /** The kind of element that the indices number: `node` in `face_node_connectivity`. */
  get connected(): MeshElement {
    return this.role.split("_")[1] as MeshElement;
  }

  /** The number of elements described. */
  get count(): number {
    return this.indices.shape[this.locationAxis];
  }

  /** The number of places for each element. */
  get width(): number {
    return this.indices.shape[1 - this.locationAxis];
  }

  /** Whether the indices have yet to be read. */
  get isLazy(): boolean {
    return isLazy(this.indices);
  }

  /** `count` rows of `width` indices from 0, with -1 for unused places, however they are stored. */
  get table(): Int32Array {
    if (this.#table) return this.#table;
    const { indices, startIndex } = this;
    if (isLazy(indices)) {
      throw new GribError("invalid-argument", `${this.role} is not in memory: await its load()`);
    }
    const values = toFloat64(this.locationAxis === 0 ? indices : transpose(indices, [1, 0]));
    const table = new Int32Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < startIndex || value >= 2 ** 31 || value % 1 > 0) {
        this.#throwInvalid(`holds ${value}, which is not an index counted from ${startIndex}`);
      }
      table[i] = Number.isNaN(value) ? -1 : value - startIndex;
    }
    return (this.#table = table);
  }

  /** How many places each element uses. */
  lengths(): Int32Array {
    const { table, width } = this;
    const lengths = new Int32Array(this.count);
    for (let i = 0; i < table.length; i++) if (table[i] >= 0) lengths[Math.floor(i / width)]++;
    return lengths;
  }

  /** Throws unless each element has enough targets, all among the first `targets` if given. */
  validate(targets = Infinity): void {
    const { connected, location } = this;
    const [fewest] = ROLES[this.role];
    const short = this.lengths().findIndex((length) => length < fewest);
    if (short >= 0)
      this.#throwInvalid(`gives ${location} ${short} fewer than ${fewest} ${connected}s`);
    const beyond = this.table.find((index) => index >= targets);
    if (beyond !== undefined) {
      this.#throwInvalid(
        `names ${connected} ${beyond + this.startIndex}, but there are ${targets}`,
      );
    }
  }

  /** A copy with some parts changed. */
  with(changes: Partial<ConnectivityInit>): Connectivity {
    return new Connectivity({ ...this, ...changes });
  }

  /** The same relation, stored the other way round. */
  transpose(): Connectivity {
    const locationAxis = this.locationAxis === 0 ? 1 : 0;
    return this.with({ indices: transpose(this.indices, [1, 0]), locationAxis });
  }

  /** The same connectivity with its indices in memory. */
  async load(options?: RunOptions): Promise<Connectivity> {
    return isLazy(this.indices) ? this.with({ indices: await this.indices.read(options) }) : this;
  }

  /** One line: the role and the size. */
  toString(): string {
    return `${this.role} (${this.count} × ${this.width}, from ${this.startIndex})`;
  }

  #throwInvalid(reason: string): never {
    throw new GribError("inconsistent", `${this.role} ${reason}`);
  }
}
