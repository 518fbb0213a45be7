import type { Region } from "./plan";

/** The region that covers an array of this shape. */
export function wholeRegion(shape: readonly number[]): Region {
  return { start: shape.map(() => 0), stop: shape };
}

/** The lengths of a region's sides. */
export function regionShape({ start, stop }: Region): number[] {
  return stop.map((end, axis) => end - start[axis]);
}

/** The number of elements in a region. */
export function regionSize({ start, stop }: Region): number {
  let size = 1;
  for (let axis = 0; axis < stop.length; axis++) size *= stop[axis] - start[axis];
  return size;
}

/** The same region with another range on one axis. */
export function withRange(region: Region, axis: number, start: number, stop: number): Region {
  return { start: region.start.with(axis, start), stop: region.stop.with(axis, stop) };
}

/** What two regions share, or undefined if that is nothing. */
export function intersectRegions(a: Region, b: Region): Region | undefined {
  const start = a.start.map((value, axis) => Math.max(value, b.start[axis]));
  const stop = a.stop.map((value, axis) => Math.min(value, b.stop[axis]));
  return start.every((value, axis) => value < stop[axis]) ? { start, stop } : undefined;
}

/** Whether `inner` lies wholly within `outer`. */
export function containsRegion(outer: Region, inner: Region): boolean {
  return inner.start.every(
    (start, axis) => start >= outer.start[axis] && inner.stop[axis] <= outer.stop[axis],
  );
}

/** The strides of a row-major array. */
export function rowMajorStride(shape: readonly number[]): number[] {
  const stride = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) {
    stride[axis] = stride[axis + 1] * shape[axis + 1];
  }
  return stride;
}

/** Every box made of one piece on each axis, in row-major order. Each axis lists its cuts. */
export function* regionsBetween(cuts: readonly (readonly number[])[]): Generator<Region> {
  if (cuts.some((edges) => edges.length < 2)) return;
  const piece = cuts.map(() => 0);
  for (;;) {
    yield {
      start: piece.map((index, axis) => cuts[axis][index]),
      stop: piece.map((index, axis) => cuts[axis][index + 1]),
    };
    let axis = cuts.length - 1;
    while (axis >= 0 && ++piece[axis] === cuts[axis].length - 1) piece[axis--] = 0;
    if (axis < 0) return;
  }
}
