import { isLazy, reshape, size } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { formatShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { sameList, toArray } from "../cube/arrays";
import type { ArrayInput } from "../cube/arrays";
import type { Flags } from "../cube/metadata";
import { isCounting } from "../grids/counting";
import type { CoordinateContents } from "./contents";

function throwInvalidCoordinate(coordinate: CoordinateContents, reason: string): never {
  throw new GribError("inconsistent", `coordinate ${coordinate.name} ${reason}`);
}

/** Gives bounds the shape of the points plus the vertices, or says why they cannot have it. */
export function shapeBounds(coordinate: CoordinateContents, input: ArrayInput): AnyArray {
  const bounds = toArray(input, `the bounds of ${coordinate.name}`);
  const { shape, size: cells } = coordinate;
  const rank = shape.length + (coordinate.geometry ? 2 : 1);
  if (bounds.shape.length === rank && sameList(bounds.shape.slice(0, shape.length), shape)) {
    return bounds;
  }
  const vertices = size(bounds.shape) / cells;
  const flat = bounds.shape.length === 1 || (cells === 1 && bounds.shape.at(-1) === vertices);
  if (flat && !coordinate.geometry && Number.isInteger(vertices) && vertices >= 2) {
    return reshape(bounds, [...shape, vertices]);
  }
  const wanted = [...shape, ...(coordinate.geometry ? ["parts", "nodes"] : ["vertices"])].join(
    ", ",
  );
  throwInvalidCoordinate(
    coordinate,
    `has bounds of shape ${formatShape(bounds.shape)}, not (${wanted})`,
  );
}

/** The sign of the steps between points, if all have one sign. A single point increases. */
export function directionOf(coordinate: CoordinateContents): 1 | -1 | 0 {
  if (isCounting(coordinate.points)) return 1;
  if (isLazy(coordinate.points) || coordinate.isText || coordinate.shape.length > 1) return 0;
  const { values } = coordinate;
  if (Number.isNaN(values[0])) return 0;
  const sign = values[1] < values[0] ? -1 : 1;
  for (let i = 1; i < values.length; i++) if (!((values[i] - values[i - 1]) * sign > 0)) return 0;
  return sign;
}

/** Refuses flags whose lists differ in length. */
export function checkFlags(flags: Flags | undefined, owner: string): void {
  for (const codes of [flags?.values, flags?.masks]) {
    if (!codes || codes.length === flags?.meanings.length) continue;
    const counts = `${flags?.meanings.length} flag meanings for ${codes.length} codes`;
    throw new GribError("inconsistent", `${owner} has ${counts}`);
  }
}

/** Refuses a coordinate whose parts contradict each other. Only a `dimension` role reads values. */
export function checkCoordinate(coordinate: CoordinateContents): void {
  const { dimensions, shape, bounds, geometry } = coordinate;
  if (dimensions.length !== shape.length) {
    const spans = `the dimensions (${dimensions.join(", ")})`;
    throwInvalidCoordinate(coordinate, `has points of shape ${formatShape(shape)}, but ${spans}`);
  }
  if (dimensions.length > 1 && new Set(dimensions).size < dimensions.length) {
    throwInvalidCoordinate(coordinate, `spans a dimension twice: (${dimensions.join(", ")})`);
  }
  if (bounds && (coordinate.isText || bounds.dtype === "string")) {
    throwInvalidCoordinate(coordinate, "cannot have both text and bounds");
  }
  if (!bounds && (coordinate.climatological || geometry)) {
    throwInvalidCoordinate(
      coordinate,
      `is ${geometry ? "a geometry" : "climatological"}, but has no bounds`,
    );
  }
  const rings = geometry?.interiorRing?.shape;
  if (rings && bounds && !sameList(rings, bounds.shape.slice(0, -1))) {
    throwInvalidCoordinate(
      coordinate,
      `needs one interior ring flag for each part, not ${formatShape(rings)}`,
    );
  }
  if (coordinate.period !== undefined && !(coordinate.period > 0)) {
    throwInvalidCoordinate(
      coordinate,
      `has a period of ${coordinate.period}, which is not above zero`,
    );
  }
  if (coordinate.flags) checkFlags(coordinate.flags, `coordinate ${coordinate.name}`);
  if (coordinate.role !== "dimension") return;
  if (coordinate.direction === 0) {
    throwInvalidCoordinate(
      coordinate,
      "cannot lead an axis: it must be strictly monotonic numbers, in memory",
    );
  }
  if (bounds && bounds.shape.at(-1) !== 2) {
    throwInvalidCoordinate(
      coordinate,
      "cannot lead an axis: each of its cells must have two bounds",
    );
  }
}
