import { size } from "@grib/array";
import { rowMajorStride } from "@grib/array/internal";
import { UNDEFINED } from "../codes";
import { type Field, join, type Space, uint } from "./fields";

/** What HDF5 takes a node to have room for, unless the superblock says otherwise. */
const CHILDREN = 64;

/** Gathers where a dataset's chunks are, in any order, and writes them as a version 1 B-tree. */
export class ChunkIndex {
  private readonly counts: number[];
  private readonly stride: readonly number[];
  private readonly addresses: Float64Array;
  private readonly lengths: Uint32Array;

  constructor(
    shape: readonly number[],
    private readonly chunk: readonly number[],
  ) {
    this.counts = shape.map((length, axis) => Math.ceil(length / chunk[axis]));
    this.stride = rowMajorStride(this.counts);
    this.addresses = new Float64Array(size(this.counts));
    this.lengths = new Uint32Array(this.addresses.length);
  }

  /** Notes the chunk whose first element is at `corner`. */
  add(corner: readonly number[], address: number, length: number): void {
    const number = corner.reduce(
      (sum, at, axis) => sum + (at / this.chunk[axis]) * this.stride[axis],
      0,
    );
    this.addresses[number] = address;
    this.lengths[number] = length;
  }

  /** Writes the tree from its leaves up, once every chunk is noted, and gives its root. */
  write(space: Space): number {
    const nodeSize = 24 + 8 * CHILDREN + (CHILDREN + 1) * (16 + 8 * this.chunk.length);
    let children = this.addresses;
    if (children.length === 0) return UNDEFINED;
    for (let level = 0; level === 0 || children.length > 1; level++) {
      const count = Math.ceil(children.length / CHILDREN);
      const start = space.reserve(count * nodeSize);
      const addressOf = (k: number): number =>
        k >= 0 && k < count ? start + k * nodeSize : UNDEFINED;
      for (let k = 0; k < count; k++) {
        const own = children.subarray(k * CHILDREN, (k + 1) * CHILDREN);
        const key = (child: number): Field => this.key((k * CHILDREN + child) * CHILDREN ** level);
        const entries = Array.from(own, (address, child) => [key(child), uint(address)]);
        const siblings = [uint(addressOf(k - 1)), uint(addressOf(k + 1))];
        const node = new Uint8Array(nodeSize);
        node.set(join("TREE", 1, level, uint(own.length, 2), siblings, entries, key(own.length)));
        space.write(node, addressOf(k));
      }
      children = Float64Array.from({ length: count }, (_, k) => addressOf(k));
    }
    return children[0];
  }

  /** A chunk's length, its skipped filters and its corner. The last key lies past every chunk. */
  private key(number: number): Field {
    const isPast = number >= this.lengths.length;
    const corner = this.counts.map((count, axis) =>
      uint(this.chunk[axis] * (isPast ? count : Math.floor(number / this.stride[axis]) % count)),
    );
    return [uint(isPast ? 0 : this.lengths[number]), corner, uint(0)];
  }
}
