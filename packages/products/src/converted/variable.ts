import type { WarningOptions } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import type { NamedProduct, ProductOptions } from "../options";
import { withReading } from "../reading";
import type { Reading } from "../reading";
import { FAMILIES } from "../table/families";
import type { Candidates } from "./candidates";
import type { Signs } from "./signs";
import type { Verdict } from "./totals";

/** How the variables of a load are interpreted. */
export interface InterpretOptions extends ProductOptions, WarningOptions {
  readonly signal?: AbortSignal;
}

/** One variable that was converted from GRIB, over all the files that have the same signs. */
export interface Variable {
  readonly name: string;
  /** Its cube from each file. */
  readonly parts: readonly Cube[];
  /** The time of the first part. */
  readonly time: TimeAxis;
  /** The times of all the parts, in seconds since 1970. */
  readonly times: readonly number[];
  readonly signs: Signs;
  readonly candidates: Candidates;
  /** The product that the user named. */
  readonly named?: NamedProduct;
  readonly options: InterpretOptions;
}

/** Changes each part of a variable, and records how it was read. */
export function eachPart(
  { parts }: Pick<Variable, "parts">,
  reading: Reading,
  change: (cube: Cube, time: TimeAxis) => Cube = (cube) => cube,
): Cube[] {
  return parts.map((part) => {
    const time = timeAxis(part);
    return withReading(time ? change(part, time) : part, reading);
  });
}

/** Warns of something that was assumed of a variable. */
export function warn({ name, parts, options }: Variable, code: string, message: string): void {
  const file = parts.length === 1 ? parts[0].origin?.files?.[0] : undefined;
  options.onWarning?.({ code, severity: "warning", message: `${name}: ${message}`, file });
}

/** Adds the code that says how totals were read. */
export function withAccumulation(cube: Cube, kind: "running" | "interval" | "unknown"): Cube {
  return cube.with({ codes: { ...cube.codes, GRIB_accumulation: kind } });
}

/** Marks totals whose intervals are not known, so that sums and means of them are refused. */
export function unsettled(variable: Variable, doubt: string): Cube[] {
  const cellMethods = [{ method: "sum", coordinates: ["time"] }];
  return eachPart(variable, { doubt }, (cube) =>
    withAccumulation(cube.with({ cellMethods }), "unknown"),
  );
}

/** The times of some cubes, one after another. */
export function timesOf(parts: readonly Cube[]): number[] {
  return parts.flatMap((part) => Array.from(timeAxis(part)?.points ?? []));
}

/** The same variable with other parts. */
export function withParts(variable: Variable, parts: readonly Cube[]): Variable {
  return { ...variable, parts, time: timeAxis(parts[0]) ?? variable.time, times: timesOf(parts) };
}

/** How totals lie in time where the user's word says it all, so that no values need be read. */
export function toldVerdict({ named, candidates, options }: Variable): Verdict | undefined {
  if (named?.family) return { family: named.family, restarts: FAMILIES[named.family].restarts };
  return options.accumulation === "interval" ? { family: candidates.stepwise } : undefined;
}
