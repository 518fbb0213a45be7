import type { RawAttribute } from "@grib/cf-encoding";
import { GribError } from "@grib/errors";
import { UNDEFINED } from "../codes";
import { pathIn } from "../conventions";
import type { StoredArray, StoredGroup } from "./objects";

/** A dimension, and the group that declares it. */
export interface FoundDimension {
  readonly name: string;
  readonly group: string;
  size: number;
  readonly unlimited: boolean;
}

/** The dimensions of a file, and those of each of its datasets. */
export interface Dimensions {
  readonly all: readonly FoundDimension[];
  readonly axes: ReadonlyMap<StoredArray, readonly FoundDimension[]>;
}

function numbersIn(attribute: RawAttribute | undefined): number[] {
  return ArrayBuffer.isView(attribute)
    ? Array.from<number | bigint, number>(attribute, Number)
    : [];
}

function arraysIn(group: StoredGroup): { array: StoredArray; group: string }[] {
  const own = group.arrays.map((array) => ({ array, group: group.path }));
  return [...own, ...group.groups.flatMap(arraysIn)];
}

const isUnlimited = ({ space }: StoredArray, axis: number): boolean =>
  space?.largest[axis] === UNDEFINED;

/**
 * Finds netCDF's dimensions in HDF5's dimension scales. An unlimited one is as long as its longest
 * variable. Axes without a scale, as in plain HDF5, share a `phony_dim_N` by length, as in `ncdump`.
 */
export function findDimensions(root: StoredGroup): Dimensions {
  const arrays = arraysIn(root);
  const byAddress = new Map<number | undefined, FoundDimension>();
  const byId = new Map<number | undefined, FoundDimension>();
  for (const { array, group } of arrays) {
    const size = array.space?.shape[0];
    if (array.attributes.CLASS !== "DIMENSION_SCALE" || size === undefined) continue;
    const dimension = { name: array.name, group, size, unlimited: isUnlimited(array, 0) };
    byAddress.set(array.address, dimension);
    byId.set(numbersIn(array.attributes._Netcdf4Dimid)[0] ?? byId.size, dimension);
  }

  const phony: FoundDimension[] = [];
  const axes = new Map<StoredArray, FoundDimension[]>();
  for (const { array, group } of arrays) {
    const ids = numbersIn(array.attributes._Netcdf4Coordinates);
    const found: FoundDimension[] = [];
    for (const [axis, size] of (array.space?.shape ?? []).entries()) {
      const own = axis === 0 ? byAddress.get(array.address) : undefined;
      let dimension =
        own ??
        byId.get(ids[axis]) ??
        byAddress.get(array.scales[axis]) ??
        phony.find((each) => each.group === group && each.size === size && !found.includes(each));
      if (!dimension) {
        dimension = { name: `phony_dim_${phony.length}`, group, size, unlimited: false };
        phony.push(dimension);
      }
      if (dimension.unlimited) dimension.size = Math.max(dimension.size, size);
      if (!dimension.unlimited && dimension.size !== size) {
        const reason = `${array.path} has ${size} values along ${dimension.name}, whose length is ${dimension.size}`;
        throw new GribError("damaged", reason);
      }
      found.push(dimension);
    }
    axes.set(array, found);
  }
  const numbered = [...byId].sort(([a = 0], [b = 0]) => a - b).map(([, dimension]) => dimension);
  return { all: [...new Set([...numbered, ...byAddress.values(), ...phony])], axes };
}

/** What a variable in a group calls a dimension: its name, unless that would mean another. */
export function referTo(dimension: FoundDimension, group: string, { all }: Dimensions): string {
  const encloses = (outer: string): boolean => `${group}/`.startsWith(pathIn(outer, ""));
  const nearest = all
    .filter((each) => each.name === dimension.name && encloses(each.group))
    .sort((a, b) => b.group.length - a.group.length)[0];
  return nearest === dimension ? dimension.name : pathIn(dimension.group, dimension.name);
}
