import { chordSquared } from "./polygon";
import type { Polygon, Vector } from "./polygon";

const LEAF = 8;

/** The least x, y and z, then the greatest. */
export type Box = readonly number[];

/** A box in space that holds the part of the sphere within a polygon. */
export function boxAround(polygon: Polygon): Box {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  if (polygon.length === 0) return box;
  for (const corner of polygon) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], corner[axis]);
      box[axis + 3] = Math.max(box[axis + 3], corner[axis]);
    }
  }
  // The sphere bulges out between the corners.
  const bulge = chordSquared([box[0], box[1], box[2]], [box[3], box[4], box[5]]) / 4 + 1e-12;
  return box.map((side, at) => side + (at < 3 ? -bulge : bulge));
}

/** Numbered points or boxes in space, arranged to be searched. Those with NaN are left out. */
export class BoxTree {
  /** Three numbers for each point, or six for each box. */
  private readonly items: Float64Array;
  private readonly stride: 3 | 6;
  private readonly order: Uint32Array;
  /** The box of each node. Node n has children 2n and 2n + 1, which halve its part of `order`. */
  private readonly nodes: Float64Array;

  constructor(items: Float64Array, stride: 3 | 6) {
    this.items = items;
    this.stride = stride;
    this.order = new Uint32Array(items.length / stride)
      .map((_, item) => item)
      .filter((item) => Number.isFinite(items[item * stride]));
    const depth = Math.ceil(Math.log2(Math.max(1, this.order.length / LEAF)));
    this.nodes = new Float64Array(6 * 2 ** (depth + 1));
    this.build(1, 0, this.order.length);
  }

  /** Calls `visit` with each item that meets a box, until it returns true. Tells whether it did. */
  some(box: Box, visit: (item: number) => boolean | void): boolean {
    const meets = (sides: Float64Array, low: number, high: number): boolean =>
      sides[low] <= box[3] &&
      sides[low + 1] <= box[4] &&
      sides[low + 2] <= box[5] &&
      sides[high] >= box[0] &&
      sides[high + 1] >= box[1] &&
      sides[high + 2] >= box[2];
    const search = (node: number, start: number, stop: number): boolean => {
      if (!meets(this.nodes, 6 * node, 6 * node + 3)) return false;
      const middle = (start + stop) >>> 1;
      if (stop - start > LEAF) {
        return search(2 * node, start, middle) || search(2 * node + 1, middle, stop);
      }
      for (let at = start; at < stop; at++) {
        const low = this.order[at] * this.stride;
        if (meets(this.items, low, low + this.stride - 3) && visit(this.order[at])) return true;
      }
      return false;
    };
    return search(1, 0, this.order.length);
  }

  /**
   * The nearest item whose squared distance is at least `beyond` and below `within`, or -1. Of
   * equally near items it gives the first.
   */
  nearest([x, y, z]: Vector, beyond = 0, within = Infinity): number {
    let best = -1;
    let least = within;
    const gap = (sides: Float64Array, low: number, high: number): number =>
      Math.max(0, sides[low] - x, x - sides[high]) ** 2 +
      Math.max(0, sides[low + 1] - y, y - sides[high + 1]) ** 2 +
      Math.max(0, sides[low + 2] - z, z - sides[high + 2]) ** 2;
    const search = (node: number, start: number, stop: number): void => {
      if (stop - start > LEAF) {
        const middle = (start + stop) >>> 1;
        const left = gap(this.nodes, 12 * node, 12 * node + 3);
        const right = gap(this.nodes, 12 * node + 6, 12 * node + 9);
        if (left <= right && left <= least) search(2 * node, start, middle);
        if (right <= least) search(2 * node + 1, middle, stop);
        if (left > right && left <= least) search(2 * node, start, middle);
        return;
      }
      for (let at = start; at < stop; at++) {
        const item = this.order[at];
        const distance = gap(this.items, item * this.stride, (item + 1) * this.stride - 3);
        if (distance >= beyond && (distance < least || (distance === least && item < best))) {
          best = item;
          least = distance;
        }
      }
    };
    search(1, 0, this.order.length);
    return best;
  }

  /** The position of a point, or the least corner of a box. */
  point(item: number): Vector {
    const at = item * this.stride;
    return [this.items[at], this.items[at + 1], this.items[at + 2]];
  }

  private build(node: number, start: number, stop: number): void {
    const { items, stride, order, nodes } = this;
    let widest = 0;
    for (let axis = 0, width = -1; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = start; at < stop; at++) {
        const first = order[at] * stride + axis;
        if (items[first] < low) low = items[first];
        if (items[first + stride - 3] > high) high = items[first + stride - 3];
      }
      nodes[6 * node + axis] = low;
      nodes[6 * node + axis + 3] = high;
      if (high - low > width) [widest, width] = [axis, high - low];
    }
    if (stop - start <= LEAF) return;
    const middle = (start + stop) >>> 1;
    this.halve(widest, start, stop);
    this.build(2 * node, start, middle);
    this.build(2 * node + 1, middle, stop);
  }

  /** Hoare's selection: puts the lesser half of some items along an axis before the greater. */
  private halve(axis: number, start: number, stop: number): void {
    const { items, stride, order } = this;
    const middle = (start + stop) >>> 1;
    for (let low = start, high = stop - 1; low < high;) {
      const pivot = items[order[low + Math.floor((high - low) * 0.382)] * stride + axis];
      let i = low;
      let j = high;
      while (i <= j) {
        while (items[order[i] * stride + axis] < pivot) i++;
        while (items[order[j] * stride + axis] > pivot) j--;
        if (i > j) break;
        const item = order[i];
        order[i++] = order[j];
        order[j--] = item;
      }
      if (j < middle) low = i;
      if (middle < i) high = j;
    }
  }
}
