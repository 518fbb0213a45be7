import { GribError, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { gridPositions } from "@grib/geo";
import { extract, horizontalGrid, isCyclic, isLatitude, isLongitude } from "@grib/model";
import type { Coordinate, Cube, Range } from "@grib/model";
import { knownGrid } from "../horizontal";
import { cutAround, cutReduced, eastOf, ROUNDING, widthOf } from "./cut";
import type { Box } from "./cut";
import { maskPoints } from "./region";

/** Options of `selectBox`. */
export interface BoxOptions extends WarningOptions {
  /** Makes missing the points outside the box that whole rows and columns bring along. */
  readonly mask?: boolean;
}

function checkBox({ west, south, east, north }: Box): void {
  if (Number.isFinite(west + east) && -90 <= south && south <= north && north <= 90) return;
  const given = `west ${west}, south ${south}, east ${east}, north ${north}`;
  throw new GribError(
    "invalid-argument",
    `a box is in degrees with south below north, unlike ${given}`,
  );
}

function pointsIn(cube: Cube, box: Box): Uint8Array {
  const { latitudes, longitudes } = gridPositions(knownGrid(cube).grid);
  const width = widthOf(box) + ROUNDING;
  return new Uint8Array(latitudes.length).map((_, at) =>
    Number(
      latitudes[at] >= box.south - ROUNDING &&
        latitudes[at] <= box.north + ROUNDING &&
        eastOf(box.west, longitudes[at]) <= width,
    ),
  );
}

/** The range that keeps a box's columns, with their longitudes moved into the box where they can be. */
function columnRange(longitude: Coordinate, box: Box): Range | undefined {
  const { west, east } = box;
  const isAll = longitude.values.every((value) => eastOf(west, value) <= widthOf(box) + ROUNDING);
  // A regional grid that the box holds whole must not be split at the box's own seam.
  if (isAll && !isCyclic(longitude) && !/^rad/.test(longitude.units)) return undefined;
  return { from: west, to: east, ...(/^rad/.test(longitude.units) && { units: "degrees" }) };
}

function cutAxes(cube: Cube, box: Box): Cube | undefined {
  const [x, y] = [isLongitude, isLatitude].map((test) => cube.coordinates.find(test));
  const columns = x && columnRange(x, box);
  const rows = {
    from: box.south,
    to: box.north,
    ...(y && /^rad/.test(y.units) && { units: "degrees" }),
  };
  const coordinates = { ...(columns && { [x.name]: columns }), ...(y && { [y.name]: rows }) };
  return extract([cube], { coordinates }, { keepAxes: true }).at(0);
}

function cutToBox(cube: Cube, box: Box, { mask, onWarning }: BoxOptions): Cube | undefined {
  const isZonal =
    !horizontalGrid(cube) && cube.coordinates.some((each) => isLatitude(each) || isLongitude(each));
  const grid = isZonal ? undefined : knownGrid(cube).grid;
  if (!grid || (grid.kind === "rectilinear" && grid.crs.kind === "latitude_longitude"))
    return cutAxes(cube, box);
  if (grid.kind === "reduced" && grid.crs.kind === "latitude_longitude") {
    return cutReduced(
      cube,
      grid,
      box.west >= 180 && box.east < box.west ? { ...box, west: box.west - 360 } : box,
    );
  }
  const marks = pointsIn(cube, box);
  if (!marks.includes(1)) return undefined;
  const part = cutAround(cube, marks);
  const inside = pointsIn(part, box);
  if (mask) return maskPoints(part, inside);
  const extra = inside.reduce((count, mark) => count + 1 - mark, 0);
  const message = `the rows and columns around the box are kept whole, so ${extra} of their ${inside.length} points are outside it`;
  if (extra > 0) onWarning?.({ code: "beyond-box", message, severity: "note" });
  return part;
}

/**
 * The part of a cube whose points are in a box of true longitude and latitude, edges included. A
 * rotated, projected or curvilinear grid keeps the rows and columns that enclose those points.
 */
export function selectBox(cube: Cube, box: Box, options: BoxOptions = {}): Cube {
  checkBox(box);
  const part = cutToBox(cube, box, options);
  if (part) return part;
  const limits = `longitudes ${box.west} to ${box.east} and latitudes ${box.south} to ${box.north}`;
  throw unsuitable(`no point of ${cube.name} is within ${limits}`);
}
