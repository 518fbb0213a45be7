import { checkFiles, peerFile } from "../agreement";
import { outputOf } from "../measure";
import { GRIB } from "../row";
import type { Contest, Row } from "../row";
import type { Workloads } from "../workloads";

/** In kelvin: two steps of 16-bit packing over a global field's range. */
export const PACKING_TOLERANCE = 0.002;

function meanBy(period: string, input: string, output = "ours.grib2"): string[] {
  return [...GRIB, "mean", "--by", period, input, "-o", output];
}

/** The main job, beside the least that it could cost. */
export const MEANS: readonly Row[] = [
  {
    name: "bare-mean",
    peer: "a bare C loop",
    target: 1 / 1.5,
    runs: 5,
    prepare({ global }: Workloads, folder: string): Contest {
      outputOf(
        ["cc", "-O3", "-march=native", peerFile("bare-mean.c"), "-o", "bare", "-lm"],
        folder,
      );
      return {
        ours: meanBy("month", global),
        peer: ["./bare", global, "peer.f64"],
        writes: { ours: "ours.grib2", peer: "peer.f64" },
        check: () => checkFiles(folder, ["ours.grib2", "peer.f64"], PACKING_TOLERANCE),
      };
    },
  },
];

/** Ten times the series may take eleven times as long. The peer is our own run on a tenth of it. */
export const SCALING: readonly Row[] = [
  {
    name: "scaling-point",
    peer: "us, on a tenth",
    target: 1 / 11,
    runs: 3,
    prepare: ({ point, pointTenth }, folder) => ({
      ours: meanBy("month", point),
      peer: meanBy("month", pointTenth(), "peer.grib2"),
      // The tenth is two years, less the last twelve hours.
      check: () => checkFiles(folder, ["ours.grib2", "peer.grib2", "23"], 0),
    }),
  },
  {
    name: "scaling-global",
    peer: "us, on a tenth",
    target: 1 / 11,
    runs: 3,
    prepare: ({ global, globalTenth }, folder) => ({
      ours: meanBy("day", global),
      peer: meanBy("day", globalTenth(), "peer.grib2"),
      check: () => checkFiles(folder, ["ours.grib2", "peer.grib2", "3"], 0),
    }),
  },
];
