import { GribError } from "@grib/errors";

/** The number of elements in an array of this shape. */
export function size(shape: readonly number[]): number {
  let count = 1;
  for (const length of shape) count *= length;
  return count;
}

/** `(2, 3)`, for messages. */
export function formatShape(shape: readonly number[]): string {
  return `(${shape.join(", ")})`;
}

/** Whether two shapes are the same. */
export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  return a === b || (a.length === b.length && a.every((length, axis) => length === b[axis]));
}

/** Throws unless every length is a whole number from 0 up. */
export function checkShape(shape: readonly number[]): void {
  if (shape.every((length) => Number.isSafeInteger(length) && length >= 0)) return;
  const reason = `the shape ${formatShape(shape)} must hold whole numbers from 0 up`;
  throw new GribError("invalid-argument", reason);
}

/** An axis number from 0, given one that may count back from the end. */
export function resolveAxis(axis: number, rank: number): number {
  if (Number.isInteger(axis) && axis >= -rank && axis < rank) return axis < 0 ? axis + rank : axis;
  throw new GribError("invalid-argument", `there is no axis ${axis} in a ${rank}-d array`);
}

/** Several distinct axis numbers. Default: all. */
export function resolveAxes(axes: number | readonly number[] | undefined, rank: number): number[] {
  if (axes === undefined) return Array.from({ length: rank }, (_, axis) => axis);
  const resolved = [axes].flat().map((axis) => resolveAxis(axis, rank));
  if (new Set(resolved).size === resolved.length) return resolved;
  throw new GribError("invalid-argument", `the axes ${formatShape(resolved)} name one axis twice`);
}

/** The shape that all of these stretch to, with their last axes aligned. */
export function broadcastShapes(shapes: readonly (readonly number[])[]): number[] {
  const rank = shapes.reduce((most, shape) => Math.max(most, shape.length), 0);
  const result = new Array<number>(rank).fill(1);
  for (const shape of shapes) {
    shape.forEach((length, axis) => {
      const at = rank - shape.length + axis;
      if (result[at] === 1) result[at] = length;
      else if (length !== 1 && length !== result[at]) {
        const listed = shapes.map(formatShape).join(" and ");
        const reason = `the shapes ${listed} do not broadcast: ${result[at]} meets ${length}`;
        throw new GribError("mismatch", reason);
      }
    });
  }
  return result;
}

/** Every way to take one item from each list, the last list varying fastest. */
export function* combinations<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
  for (const position of positions(lists.map((list) => list.length))) {
    yield position.map((at, axis) => lists[axis][at]);
  }
}

/** Every position in an array of this shape, in row-major order. */
export function* positions(shape: readonly number[]): Generator<number[]> {
  const position = shape.map(() => 0);
  for (let left = size(shape); left > 0; left--) {
    yield position.slice();
    for (let axis = shape.length - 1; axis >= 0 && ++position[axis] === shape[axis]; axis--) {
      position[axis] = 0;
    }
  }
}
