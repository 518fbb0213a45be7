import type { CellMethod } from "@grib/model";
import type { PpHeader } from "../framing/header";
import { splitLbtim } from "./timing";

/** What each bit of LBPROC says was done to a field, from the lowest. */
export const PROCESSES = [
  "difference from another experiment",
  "difference from a spatial mean",
  "difference from a time mean",
  "x derivative",
  "y derivative",
  "time derivative",
  "zonal mean",
  "time mean",
  "product of two fields",
  "square root",
  "difference between two levels",
  "mean over a layer",
  "time minimum",
  "time maximum",
  "magnitude of a vector",
  "base-10 logarithm",
  "variance",
  "ensemble mean",
];

/** The attribute that lists the processes, where cell methods cannot state them. */
export const PROCESS_FLAGS = "um_process_flags";

/** LBPROC's bits for statistics in time. */
export const TIME_BITS = { mean: 128, minimum: 4096, maximum: 8192 };
/** LBPROC's bit for a mean along the rows. */
export const ZONAL_MEAN = 64;
/** LBPROC's bit for a mean over members. */
export const ENSEMBLE_MEAN = 131_072;

/** Derivatives, products, roots, logarithms and variances, whose units are not the STASH item's. */
const NEW_UNITS = 8 | 16 | 32 | 256 | 512 | 32_768 | 65_536;
/** Differences and magnitudes, which keep its units but are no longer what its name says. */
const NEW_QUANTITY = NEW_UNITS | 1 | 2 | 4 | 1024 | 16_384;

/** What LBPROC means. */
export interface Processing {
  readonly cellMethods: readonly CellMethod[];
  /** Set for bits that have no cell method, and for those whose order the header does not give. */
  readonly flags?: readonly string[];
  readonly stepType: string;
}

/** Whether a field so processed still has the name, and the units, of its STASH item. */
export function keeps(lbproc: number): { name: boolean; units: boolean } {
  const bits = Math.max(0, lbproc);
  return { name: (bits & NEW_QUANTITY) === 0, units: (bits & NEW_UNITS) === 0 };
}

function timeMethods(method: string, lbtim: number): CellMethod[] {
  const { hours, kind } = splitLbtim(lbtim);
  const plain = { method, coordinates: ["time"] };
  const sampled = {
    ...plain,
    ...(hours > 0 && { intervals: [hours === 1 ? "1 hour" : `${hours} hours`] }),
  };
  if (kind === 2) return [sampled];
  if (kind !== 3 || method !== "mean") return [plain];
  return [
    { ...sampled, within: "years" },
    { ...plain, over: "years" },
  ];
}

/** Reads LBPROC. `longitude` is the name of that coordinate on the field's grid. */
export function processingOf({ lbproc, lbtim }: PpHeader, longitude: string): Processing {
  const bits = Math.max(0, lbproc);
  const { kind } = splitLbtim(lbtim);
  const inTime = Object.entries(TIME_BITS).filter(([, bit]) => bits & bit);
  const method = inTime.length === 1 ? inTime[0][0] : undefined;
  const fallback = kind < 2 && inTime.length === 0 ? "instant" : "interval";
  const stepType = method === "mean" ? "avg" : (method?.slice(0, 3) ?? fallback);
  if (![0, ZONAL_MEAN, ZONAL_MEAN | TIME_BITS.mean, ...Object.values(TIME_BITS)].includes(bits)) {
    return { cellMethods: [], flags: PROCESSES.filter((_, bit) => bits & (1 << bit)), stepType };
  }
  const zonal = bits & ZONAL_MEAN ? [{ method: "mean", coordinates: [longitude] }] : [];
  return { cellMethods: [...(method ? timeMethods(method, lbtim) : []), ...zonal], stepType };
}
