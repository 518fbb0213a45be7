import { join } from "node:path";
import { checkFiles, checkLists, linesOf } from "../agreement";
import { GRIB } from "../row";
import type { Row } from "../row";
import { PACKING_TOLERANCE } from "./means";

/** Some columns of a listing's rows, by the names in its heading. */
function columnsOf(lines: readonly string[], names: readonly string[]): string[][] {
  const [heading, ...rows] = lines.slice(1).map((line) => line.trim().split(/\s+/));
  return rows
    .filter((row) => row.length === heading.length && !row.includes("messages"))
    .map((row) => names.map((name) => row[heading.indexOf(name)]));
}

/** Jobs on stored fields: listing, repacking, and reading a few bytes of each. */
export const FIELDS: readonly Row[] = [
  {
    name: "to-ccsds",
    peer: "grib_set -r",
    target: 1.5,
    runs: 3,
    prepare: ({ globalTenthEdition2: input, eccodes }, folder) => ({
      ours: [...GRIB, "convert", "--packing", "ccsds", input(), "-o", "ours.grib2"],
      peer: [
        join(eccodes, "grib_set"),
        "-r",
        "-s",
        "packingType=grid_ccsds",
        input(),
        "peer.grib2",
      ],
      writes: { ours: "ours.grib2", peer: "peer.grib2" },
      check: () => checkFiles(folder, ["ours.grib2", "peer.grib2"], PACKING_TOLERANCE),
    }),
  },
  {
    name: "ls-point",
    peer: "grib_ls",
    target: 50,
    runs: 5,
    isPeerSlow: true,
    prepare: ({ point, eccodes }, folder) => ({
      ours: [...GRIB, "ls", point],
      peer: [join(eccodes, "grib_ls"), point],
      check() {
        const shared = ["shortName", "typeOfLevel", "level", "gridType", "packingType"];
        const ours = columnsOf(linesOf(folder, "ours"), ["validTime", ...shared]);
        checkLists(
          ours.map(([time, ...rest]) => [time.slice(0, 10).replaceAll("-", ""), ...rest].join()),
          columnsOf(linesOf(folder, "peer"), ["dataDate", ...shared]).map((row) => row.join()),
        );
      },
    }),
  },
  {
    name: "series",
    peer: "cdo remapnn",
    target: 10,
    runs: 3,
    prepare: ({ global, cdo }, folder) => ({
      ours: [...GRIB, "points", "--method", "nearest", "--at", "51.5,10", global],
      peer: [cdo, "-s", "outputf,%.5f", "-remapnn,lon=10_lat=51.5", global],
      check() {
        const rows = linesOf(folder, "ours").slice(2);
        const ours = rows.map((row) => Number(row.split(/[\s,]+/).at(-1)));
        // We print seven digits.
        checkLists(ours, linesOf(folder, "peer").map(Number), (a, b) => Math.abs(a - b) <= 1e-4);
      },
    }),
  },
];
