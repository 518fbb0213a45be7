import { formatCellMethods, timeCoordinate } from "@grib/model";
import type { CellMethod } from "@grib/model";
import { isGribError } from "@grib/errors";
import { parseDuration } from "@grib/units";
import {
  ENSEMBLE_MEAN,
  PROCESS_FLAGS,
  PROCESSES,
  TIME_BITS,
  ZONAL_MEAN,
} from "../meaning/processing";
import type { CubeView } from "./view";

/** The hours in an interval, where IA can hold them. */
function wholeHours(interval: string): number | undefined {
  try {
    const { seconds, months } = parseDuration(interval);
    return months === 0 && seconds % 3600 === 0 && seconds < 7e10 ? seconds / 3600 : undefined;
  } catch (error) {
    if (isGribError(error)) return undefined;
    throw error;
  }
}

function bitOf({ method }: CellMethod, over: string, times: readonly string[]): number | undefined {
  if (times.includes(over)) return Object.entries(TIME_BITS).find(([name]) => name === method)?.[1];
  if (method !== "mean") return undefined;
  return /^(grid_)?longitude$/.test(over)
    ? ZONAL_MEAN
    : over === "realization"
      ? ENSEMBLE_MEAN
      : undefined;
}

/** LBPROC for a cube's cell methods, and the hours between the samples of its statistic in time. */
export function storeProcessing({ cube, warn }: CubeView): { lbproc: number; hours: number } {
  const times = ["time", timeCoordinate(cube)?.name ?? "time"];
  const flags = [cube.attributes[PROCESS_FLAGS] ?? []].flat().map(String);
  let lbproc = PROCESSES.reduce(
    (bits, name, bit) => bits | (flags.includes(name) ? 1 << bit : 0),
    0,
  );
  const methods = cube.cellMethods.filter(({ method }) => method !== "point");
  for (const method of methods) {
    const bits = method.coordinates.map((over) => bitOf(method, over, times));
    for (const bit of bits) lbproc |= bit ?? 0;
    if (bits.includes(undefined) || method.where)
      warn(`its cell method "${formatCellMethods([method])}"`);
  }
  const inTime = methods.filter(({ coordinates }) =>
    coordinates.some((over) => times.includes(over)),
  );
  if (new Set(inTime.map(({ method }) => method)).size > 1)
    warn("the order of its statistics in time");
  const interval = inTime.at(0)?.intervals?.at(0);
  const hours = interval === undefined ? 0 : wholeHours(interval);
  if (hours === undefined) warn(`the spacing of its samples, ${interval}`);
  return { lbproc, hours: hours ?? 0 };
}
