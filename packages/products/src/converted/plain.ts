import { GribError, option } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Cube, CubeMetadata } from "@grib/model";
import { boundByPreviousStep } from "../previous-step";
import { readingOf } from "../reading";
import { DAY, inTime, shareStarts } from "../times";
import { seriesOf, withSteps } from "./steps";
import { findRestarts } from "./totals";
import { timesOf, withAccumulation } from "./variable";
import type { InterpretOptions } from "./variable";

const AMOUNT_NAME = /accumulat|total.(precip|rain|snow)|_amount$|^integral_wrt_time|^(tp|ssrd)$/i;

/** Whether a variable's cell methods or names say that it holds totals over time. */
export function looksLikeTotals(cube: CubeMetadata): boolean {
  const { cellMethods = [], standardName = "", longName = "", varName = "" } = cube;
  if (cellMethods.some(({ method }) => method !== "point")) {
    const overTime = cellMethods.filter(({ coordinates }) =>
      coordinates.some((name) => /time/i.test(name)),
    );
    if (overTime.length > 0) return overTime.length === 1 && overTime[0].method === "sum";
  }
  const { signs } = readingOf(cube);
  if (signs) return signs.nature === "accumulation";
  return [standardName, longName, varName].some((name) => AMOUNT_NAME.test(name));
}

/** Whether nothing says what a variable is, so that the user's word can. */
function isUndescribed({ standardName, cellMethods, codes, units }: Cube): boolean {
  const isTemperature = /^(K|deg_?C|celsius)$/i.test(units);
  return !standardName && cellMethods.length === 0 && !codes.GRIB_paramId && !isTemperature;
}

function asSum(cube: Cube): Cube {
  const isStated = cube.cellMethods.some(({ method }) => method === "sum");
  const kept = cube.cellMethods.filter(({ method }) => method !== "point");
  return isStated ? cube : cube.with({ cellMethods: [...kept, inTime("sum")] });
}

async function asRunning(parts: readonly Cube[], { signal }: InterpretOptions): Promise<Cube[]> {
  const bounds = parts.flatMap((part) => Array.from(timeAxis(part)?.bounds ?? []));
  if (shareStarts(bounds)) return [...parts];
  const verdict = await findRestarts(parts, { families: [], signal });
  const series = seriesOf(timesOf(parts));
  const isLong = bounds.some((end, i) => i % 2 === 1 && end - bounds[i - 1] > DAY);
  const isMidway = parts.some((part) => {
    const time = timeAxis(part);
    return time?.points.some((at, i) => at !== (time.bounds?.[2 * i + 1] ?? at));
  });
  if (isMidway || (isLong && !verdict.isShown)) {
    const name = parts[0].varName ?? parts[0].name;
    const reason = `${option("accumulation", "running")} is given, but ${name} holds totals of whole, separate periods`;
    throw new GribError("mismatch", reason);
  }
  return parts.map((part) => {
    const time = timeAxis(part);
    return time ? withSteps(part, time, { method: "sum", verdict, series }) : part;
  });
}

/**
 * Applies `accumulation` to cubes of no known product: to those that hold totals, or, with
 * `isAlone`, to the only variable there is.
 */
export async function withToldTotals(
  cubes: readonly Cube[],
  options: InterpretOptions & { readonly isAlone: boolean },
): Promise<readonly Cube[]> {
  const { accumulation, isAlone } = options;
  if (!accumulation) return cubes;
  const timed = cubes.filter((cube) => timeAxis(cube)?.points.length);
  const isOnly = isAlone && new Set(timed.map(({ name }) => name)).size === 1;
  const totals = timed.filter((cube) => looksLikeTotals(cube) || (isOnly && isUndescribed(cube)));
  const results = new Map<Cube, Cube>();
  for (const name of new Set(totals.map((cube) => cube.name))) {
    const parts = totals.filter((cube) => cube.name === name);
    const sums = parts.map(asSum);
    const bounded =
      accumulation === "running" ? await asRunning(sums, options) : sums.map(boundByPreviousStep);
    parts.forEach((part, i) => results.set(part, withAccumulation(bounded[i], accumulation)));
  }
  return cubes.map((cube) => results.get(cube) ?? cube);
}
