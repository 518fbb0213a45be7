import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkFiles } from "../agreement";
import { GRIB } from "../row";
import type { Row } from "../row";
import { PACKING_TOLERANCE } from "./means";

/** Our `1x1`, as CDO describes a grid. */
const ONE_DEGREE = "gridtype=lonlat\nxsize=360\nysize=181\nxfirst=0\nxinc=1\nyfirst=90\nyinc=-1\n";

function regridding(name: string, method: string, operator: string): Row {
  return {
    name: `regrid-${name}`,
    peer: `cdo ${operator}`,
    target: 2,
    runs: 3,
    prepare({ global }, folder) {
      writeFileSync(join(folder, "grid.txt"), ONE_DEGREE);
      return {
        ours: [...GRIB, "regrid", "--to", "1x1", "--method", method, global, "-o", "ours.grib2"],
        peer: ["cdo", "-s", "-f", "grb2", `${operator},grid.txt`, global, "peer.grib2"],
        writes: { ours: "ours.grib2", peer: "peer.grib2" },
        check: () => checkFiles(folder, ["ours.grib2", "peer.grib2"], PACKING_TOLERANCE),
      };
    },
  };
}

/** Jobs that write a field for each that they read. */
export const WRITING: readonly Row[] = [
  {
    name: "to-netcdf",
    peer: "cdo -f nc4 copy",
    target: 1.5,
    runs: 3,
    prepare: ({ globalTenth }, folder) => ({
      ours: [...GRIB, "convert", globalTenth(), "-o", "ours.nc"],
      peer: ["cdo", "-s", "-f", "nc4", "copy", globalTenth(), "peer.nc"],
      writes: { ours: "ours.nc", peer: "peer.nc" },
      check: () => checkFiles(folder, ["ours.nc", "peer.nc"], 0),
    }),
  },
  {
    name: "to-ccsds",
    peer: "grib_set -r",
    target: 1.5,
    runs: 3,
    prepare: ({ globalTenthEdition2: input }, folder) => ({
      ours: [...GRIB, "convert", "--packing", "ccsds", input(), "-o", "ours.grib2"],
      peer: ["grib_set", "-r", "-s", "packingType=grid_ccsds", input(), "peer.grib2"],
      writes: { ours: "ours.grib2", peer: "peer.grib2" },
      check: () => checkFiles(folder, ["ours.grib2", "peer.grib2"], PACKING_TOLERANCE),
    }),
  },
  regridding("bilinear", "linear", "remapbil"),
  regridding("conservative", "conservative", "remapcon"),
];
