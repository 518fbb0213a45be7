import fc from "fast-check";
import { dense, fromChunks, fromOperation, index, size, viewRegion } from "./index";

export const DTYPES = ["float32", "float64", "int16", "uint8", "int64", "bool", "string"];

export const shapes = fc.array(fc.integer({ min: 1, max: 5 }), { maxLength: 4 });

function valuesOf(dtype) {
  if (dtype === "string") return fc.constantFrom("a", "b", "", "ü");
  if (dtype === "bool") return fc.boolean();
  if (dtype === "int64") return fc.bigInt(-(2n ** 60n), 2n ** 60n);
  return fc.integer({ min: 0, max: 100 });
}

/** Chunks of any lengths along one axis. */
function chunksOf(length) {
  return fc.array(fc.boolean(), { minLength: length, maxLength: length }).map((cuts) => {
    const lengths = [];
    cuts.forEach((cut, at) => (cut || at === 0 ? lengths.push(1) : lengths[lengths.length - 1]++));
    return lengths;
  });
}

/** A lazy array that serves `values` chunk by chunk, and notes which chunks it was asked for. */
export function chunked(values, chunks, reads = []) {
  return fromChunks({ dtype: values.dtype, shape: values.shape, chunks }, (chunk) => {
    reads.push(chunk);
    return viewRegion(values, chunk.region);
  });
}

/** The same values, some missing, both in memory and in any chunks. */
export function eagerAndLazy(shape, dtypes = DTYPES) {
  return fc.constantFrom(...dtypes).chain((dtype) => {
    const length = { minLength: size(shape), maxLength: size(shape) };
    return fc
      .tuple(fc.array(fc.option(valuesOf(dtype)), length), fc.tuple(...shape.map(chunksOf)))
      .map(([values, chunks]) => {
        const eager = dense(values, shape, dtype);
        return { eager, deferred: chunked(eager, chunks) };
      });
  });
}

/** Any selector for an axis. */
export function selectors(length) {
  const position = fc.integer({ min: -length, max: length - 1 });
  const end = fc.option(fc.integer({ min: -7, max: 7 }), { nil: undefined });
  return fc.oneof(
    fc.constant(null),
    position,
    fc.array(position, { maxLength: 6 }),
    fc.array(fc.boolean(), { minLength: length, maxLength: length }),
    fc.record({ start: end, stop: end, step: fc.constantFrom(1, 1, 2, 3, -1, -2) }),
  );
}

/** Any box of an array, taken with `index`, so that operations are asked for odd regions. */
export function anyBox(draw, shape) {
  const sides = shape.map((length) => {
    const start = draw(fc.nat, { max: Math.max(0, length - 1) });
    return { start, stop: draw(fc.integer, { min: start + 1, max: Math.max(1, length) }) };
  });
  return (array) => index(array, sides);
}

/** A series of fields that says where each is packed: field `t` at byte `1000 × (first + t)`. */
export function packedSeries(count, first = 0) {
  const operation = {
    name: "test.packed",
    read: (_plan, { start, stop }, context) =>
      context.allocate(
        "float32",
        stop.map((end, axis) => end - start[axis]),
      ),
    packed: (_plan, { start, stop }) =>
      stop[0] - start[0] === 1 && stop[2] - start[2] === 4
        ? { offset: 1000 * (first + start[0]) + 4 * start[1], reference: 10, scale: 2 }
        : undefined,
  };
  return fromOperation(operation, null, { dtype: "float32", shape: [count, 3, 4], chunks: [1] });
}
