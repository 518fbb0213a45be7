import { GribError } from "@grib/errors";
import { DEGREE, wrapLongitude } from "../angles";
import type { HealpixGrid } from "../grid";
import type { Pair } from "../projections/projection";

// Pixel numbers stay exact in a double.
const MAX_NSIDE = 2 ** 24;

/** A place in the lattice of pixel centres and corners. */
interface Place {
  /** 0 at the north pole and 4 × nside at the south. */
  readonly ring: number;
  /** A meridian through the middle of a base pixel, in units of 45°. */
  readonly meridian: number;
  /** East of that meridian, in half pixels. */
  readonly offset: number;
}

/** The HEALPix grid of 12 × nside² pixels. Nested ordering needs a power of two. */
export function healpixGrid(nside: number, ordering: "ring" | "nested" = "ring"): HealpixGrid {
  if (!Number.isInteger(nside) || nside < 1 || nside > MAX_NSIDE) {
    const reason = `nside must be a whole number from 1 to ${MAX_NSIDE}, not ${nside}`;
    throw new GribError("invalid-argument", reason);
  }
  if (!["ring", "nested"].includes(ordering)) {
    throw new GribError(
      "invalid-argument",
      `the ordering is "ring" or "nested", not "${ordering}"`,
    );
  }
  if (ordering === "nested" && (nside & (nside - 1)) !== 0) {
    const reason = `nested ordering needs an nside that is a power of two, not ${nside}`;
    throw new GribError("invalid-argument", reason);
  }
  const crs = { kind: "latitude_longitude" } as const;
  return { kind: "healpix", crs, nside, ordering, firstLongitude: 45 };
}

/** The place of the pixel at `x` and `y` from the southern corner of one of the 12 base pixels. */
function placeInFace(nside: number, face: number, [x, y]: Pair): Place {
  const band = face >> 2;
  const meridian = 2 * (face & 3) + (band === 1 ? 0 : 1);
  return { ring: (band + 2) * nside - x - y - 1, meridian, offset: x - y };
}

function nestedPlace(nside: number, pixel: number): Place {
  const inFace: Pair = [0, 0];
  for (let rest = pixel % nside ** 2, bit = 1; rest > 0; rest = Math.floor(rest / 4), bit *= 2) {
    inFace[0] += (rest & 1) * bit;
    inFace[1] += ((rest >> 1) & 1) * bit;
  }
  return placeInFace(nside, Math.floor(pixel / nside ** 2), inFace);
}

function ringPlace(nside: number, pixel: number): Place {
  const cap = 2 * nside * (nside + 1);
  const fromEnd = 12 * nside ** 2 - 1 - pixel;
  if (pixel >= cap && fromEnd >= cap) {
    const ring = nside + 1 + Math.floor((pixel - cap) / (4 * nside));
    const column = (pixel - cap) % (4 * nside);
    return { ring, meridian: 0, offset: 2 * column + 1 - ((ring - nside) & 1) };
  }
  const fromPole = Math.min(pixel, fromEnd);
  const width = Math.floor((1 + Math.sqrt(1 + 2 * fromPole)) / 2);
  const counted = fromPole - 2 * width * (width - 1);
  const column = pixel < cap ? counted : 4 * width - 1 - counted;
  return {
    ring: pixel < cap ? width : 4 * nside - width,
    meridian: 2 * Math.floor(column / width) + 1,
    offset: 2 * (column % width) + 1 - width,
  };
}

function ringPixel(nside: number, { ring, meridian, offset }: Place): number {
  const width = Math.min(ring, nside, 4 * nside - ring);
  const column = (Math.floor((meridian * width + offset) / 2) + 4 * width) % (4 * width);
  if (ring <= nside) return 2 * width * (width - 1) + column;
  if (ring >= 3 * nside) return 12 * nside ** 2 - 2 * width * (width + 1) + column;
  return 2 * nside * (nside - 1) + 4 * nside * (ring - nside) + column;
}

function placeOf({ nside, ordering }: HealpixGrid, pixel: number): Place {
  if (!Number.isInteger(pixel) || pixel < 0 || pixel >= 12 * nside ** 2) {
    throw new GribError("invalid-argument", `HEALPix of nside ${nside} has no pixel ${pixel}`);
  }
  return ordering === "ring" ? ringPlace(nside, pixel) : nestedPlace(nside, pixel);
}

function positionOf({ nside, firstLongitude }: HealpixGrid, place: Place): Pair {
  const width = Math.min(place.ring, nside, 4 * nside - place.ring);
  const north = 2 * nside - place.ring;
  const latitude =
    width < nside
      ? Math.sign(north) * (90 - (2 * Math.asin(width / (nside * Math.sqrt(6)))) / DEGREE)
      : Math.asin((2 * north) / (3 * nside)) / DEGREE;
  const east = 45 * (place.meridian + (width === 0 ? 0 : place.offset / width));
  return [wrapLongitude(east + (firstLongitude - 45), 0), latitude];
}

/** The `[longitude, latitude]` of a pixel's centre, with the longitude from 0 to 360. */
export function healpixCentre(grid: HealpixGrid, pixel: number): Pair {
  return positionOf(grid, placeOf(grid, pixel));
}

/** A pixel's corners anticlockwise: north, west, south, east. Its edges are not great circles. */
export function healpixCorners(grid: HealpixGrid, pixel: number): Pair[] {
  const centre = placeOf(grid, pixel);
  return [
    { ...centre, ring: centre.ring - 1 },
    { ...centre, offset: centre.offset - 1 },
    { ...centre, ring: centre.ring + 1 },
    { ...centre, offset: centre.offset + 1 },
  ].map((corner) => positionOf(grid, corner));
}

/** The base pixel of a position, and the pixel in it. `quarters` is the longitude over 90°. */
function locate(nside: number, quarters: number, latitude: number): [number, Pair] {
  const z = Math.sin(latitude * DEGREE);
  if (Math.abs(z) <= 2 / 3) {
    const rising = Math.floor(nside * (quarters + 0.5 - 0.75 * z));
    const falling = Math.floor(nside * (quarters + 0.5 + 0.75 * z));
    const [a, b] = [Math.floor(rising / nside), Math.floor(falling / nside)];
    const face = a === b ? 4 + (a & 3) : a < b ? a & 3 : 8 + (b & 3);
    return [face, [falling % nside, nside - 1 - (rising % nside)]];
  }
  const quarter = Math.floor(quarters);
  const width = nside * Math.sqrt(6) * Math.sin(((90 - Math.abs(latitude)) * DEGREE) / 2);
  const fromWest = Math.min(nside - 1, Math.floor((quarters - quarter) * width));
  const fromEast = Math.min(nside - 1, Math.floor((1 - quarters + quarter) * width));
  if (z < 0) return [8 + quarter, [fromWest, fromEast]];
  return [quarter, [nside - 1 - fromEast, nside - 1 - fromWest]];
}

/** The pixel that holds a position, or NaN for a position that is not on the Earth. */
export function healpixPixel(grid: HealpixGrid, longitude: number, latitude: number): number {
  if (!Number.isFinite(longitude) || !(Math.abs(latitude) <= 90)) return NaN;
  const { nside } = grid;
  const quarters = wrapLongitude(longitude - (grid.firstLongitude - 45), 0) / 90;
  const [face, inFace] = locate(nside, quarters, latitude);
  if (grid.ordering === "ring") return ringPixel(nside, placeInFace(nside, face, inFace));
  let pixel = face * nside ** 2;
  for (let bit = 1; bit < nside; bit *= 2) {
    pixel += ((inFace[0] & bit) + 2 * (inFace[1] & bit)) * bit;
  }
  return pixel;
}
