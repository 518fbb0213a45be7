import { reshape } from "@grib/array";
import { gridDomain, transposeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import type { Notes } from "../dataset/notes";
import { withOwnPeriods } from "../dataset/own-periods";

/** CDO stores spherical harmonics on two axes: the coefficients, then their two parts. */
function joinSpectralAxes(cube: Cube): Cube {
  const { CDI_grid_type: type, truncation, ...attributes } = cube.attributes;
  const [count, parts] = cube.shape.slice(-2);
  if (type !== "spectral" || typeof truncation !== "number" || parts !== 2) return cube;
  const axes = cube.dimensions.slice(-2);
  const isBare = cube.coordinates.every(
    ({ dimensions }) => !dimensions.some((each) => axes.includes(each)),
  );
  if (!isBare || 2 * count !== (truncation + 1) * (truncation + 2)) return cube;
  const domain = gridDomain({ kind: "spectral", j: truncation, k: truncation, m: truncation });
  return cube.with({
    attributes,
    data: reshape(cube.data, [...cube.shape.slice(0, -2), ...domain.shape]),
    dimensions: [...cube.dimensions.slice(0, -2), ...domain.dimensions],
    coordinates: [...cube.coordinates, ...domain.coordinates],
  });
}

function withoutBorrowedBounds(cube: Cube, name: string | undefined): Cube {
  const time = name === undefined ? undefined : cube.findCoordinate(name);
  // A tool that has taken a statistic since then has made the bounds the cube's own.
  const isInstant = time && cube.cellMethods.every((each) => !each.coordinates.includes(time.name));
  return isInstant ? cube.withCoordinate(time.with({ bounds: undefined })) : cube;
}

/** Undoes what was done to a cube so that other tools could read or extend the file. */
export function restoreCube(stored: Cube, notes: Notes = {}): Cube {
  const { order, promoted, instant, ownPeriods } = notes;
  const cube = withOwnPeriods(withoutBorrowedBounds(joinSpectralAxes(stored), instant), ownPeriods);
  const isSingle = promoted !== undefined && cube.shape[cube.dimensions.indexOf(promoted)] === 1;
  const squeezed = isSingle ? cube.isel({ [promoted]: 0 }) : cube;
  const isComplete = order?.toSorted().join() === squeezed.dimensions.toSorted().join();
  return order && isComplete ? transposeCube(squeezed, order) : squeezed;
}
