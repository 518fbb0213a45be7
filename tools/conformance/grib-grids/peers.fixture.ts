import { isAngular } from "@grib/geo/internal";
import { readFileSync } from "node:fs";
import { gridSize } from "@grib/geo";
import { python } from "../environment";
import { furthest, scattered } from "./sections.fixture";

const PROGRAM = readFileSync(new URL("peers.py", import.meta.url), "utf8");
// ecCodes places every point or none, so past this size PROJ takes the projected grids.
const LARGE = 400_000;

function peerFor(grid) {
  const { kind } = grid.crs;
  if (kind === "latitude_longitude") return "eccodes";
  if (isAngular(grid.crs)) return "proj";
  // ecCodes 2.28 has these right only running east and north, on a sphere, in the north, and with
  // square cells (its Mercator uses Di for both).
  const { x, y, crs } = grid;
  const sound =
    ["lambert_conformal_conic", "polar_stereographic", "mercator"].includes(kind) &&
    x[1] > x[0] &&
    Math.abs(y[1] - y[0] - (x[1] - x[0])) < 1e-3 &&
    crs.ellipsoid.semiMajorAxis === crs.ellipsoid.semiMinorAxis &&
    !(crs.latitudeOfProjectionOrigin < 0);
  return sound && gridSize(grid) < LARGE ? "eccodes" : "proj";
}

/** For each `{edition, section, grid}`, what a peer finds in the section, and how far that is from the grid. */
export function askPeers(cases) {
  const requests = cases.map(({ edition, section, grid, peer }) => ({
    edition,
    section: Buffer.from(section).toString("hex"),
    peer: peer ?? peerFor(grid),
    indices: scattered(gridSize(grid)),
  }));
  return python(PROGRAM, requests).map(({ positions, ...answer }, i) => ({
    ...answer,
    peer: requests[i].peer,
    gap: positions ? furthest(cases[i].grid, requests[i].indices, positions) : Infinity,
  }));
}

/** For each `{edition, section, keys}`, ecCodes' values of those keys, as lists of numbers. */
export function askKeys(cases) {
  const requests = cases.map(({ edition, section, keys }) => {
    return { edition, section: Buffer.from(section).toString("hex"), keys };
  });
  return python(PROGRAM, requests);
}
