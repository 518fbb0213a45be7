import type { LazyArray } from "@grib/array";
import { withoutStepType } from "@grib/codes/internal";
import { decodeTimes, withoutIdentity } from "@grib/model";
import type { CellMethod, Coordinate, Cube } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import type { TimeGrouping } from "../groups/partition";
import { inheritedMark } from "../../shared/temperature-sense";
import { TIME_METHODS, withTimeMethod } from "../time/value-kind";
import type { TimeStep } from "../time/value-kind";
import { collapsedCoordinates } from "./axes";
import { resultAxes } from "./reduction-axes";
import type { Meaning, StatisticContext, Statistic } from "./statistic";

/** A computed statistic, and what the cell method should say of its weights. */
export interface Outcome {
  readonly data: LazyArray;
  readonly weighting: { readonly ofTime?: string; readonly ofOthers?: string };
}

function joined(...remarks: (string | undefined)[]): string | undefined {
  return [...new Set(remarks.filter(Boolean))].join("; ") || undefined;
}

function isSeparable(method: string): boolean {
  return TIME_METHODS.some((known) => known === method);
}

/** CF states a climatology as one statistic within each year or day, and one over them. */
function cycleMethods(
  step: TimeStep,
  { analysis, groups, cycle }: TimeGrouping,
): readonly CellMethod[] {
  const { kind, series } = analysis;
  const { method, comment } = step;
  const over = (remark?: string): CellMethod => ({
    method,
    coordinates: ["time"],
    over: cycle?.unit,
    ...(remark && { comment: remark }),
  });
  const within = cycle?.unit;
  if (cycle?.single && !(kind.amount && method === "sum")) {
    const { cellMethods, at } = kind;
    // With one instant for each month or day, the method within the period is `point`.
    if (at < 0)
      return [...cellMethods, { method: "point", coordinates: ["time"], within }, over(comment)];
    // The bounds are those of the periods, which a moving window or a lone hour does not fill.
    const isOwn = kind.isMoving === true || groups.some(({ isSparse }) => isSparse);
    const period = isOwn && { period: formatDuration(series.step) };
    return [...cellMethods.with(at, { ...cellMethods[at], ...period, within }), over(comment)];
  }
  const inner = withTimeMethod({ method, isOfOne: cycle?.single }, kind, series);
  const at = inner.findLastIndex((each) => each.method === method);
  const pooled = isSeparable(method) ? undefined : "of all samples together";
  return [...inner.with(at, { ...inner[at], within }), over(joined(comment, pooled))];
}

function cellMethodsOf(
  method: string,
  context: StatisticContext,
  outcome: Outcome,
  remark?: string,
): readonly CellMethod[] {
  const { partition, names } = context;
  const { time, cube } = partition;
  const { ofTime, ofOthers } = outcome.weighting;
  const own = (comment?: string): CellMethod => ({
    method,
    coordinates: names,
    ...(comment && { comment }),
  });
  if (!time) return [...cube.cellMethods, own(joined(partition.comment, remark, ofOthers))];
  const isJoint = names.length > 0 && !isSeparable(method);
  const comment = joined(partition.comment, remark, ofTime, isJoint ? ofOthers : undefined);
  const step = { method, comment, isOfOne: time.groups.every(({ samples }) => samples.length < 2) };
  const inTime = time.cycle
    ? cycleMethods(step, time)
    : withTimeMethod(step, time.analysis.kind, time.analysis.series);
  if (names.length === 0) return inTime;
  if (!isJoint) return [...inTime, own(joined(remark, ofOthers))];
  const { intervals, ...last } = inTime[inTime.length - 1];
  return inTime.with(-1, { ...last, coordinates: [...last.coordinates, ...names] });
}

/** Drops the forecast period, and a single reference time that is later than the results' `start`. */
export function withoutSteps(cube: Cube, start: number): Cube {
  const isStale = (coordinate: Coordinate): boolean =>
    coordinate.standardName === "forecast_period" ||
    (coordinate.standardName === "forecast_reference_time" &&
      coordinate.size === 1 &&
      decodeTimes(coordinate).points[0] > start);
  return cube.coordinates
    .filter(isStale)
    .reduce((rest, { name }) => rest.withoutCoordinate(name), cube);
}

/** A cube's variable name with a word added: `2t_count`. */
export function suffixed({ varName, standardName }: Cube, suffix: string): string {
  return [varName ?? standardName, suffix].filter(Boolean).join("_");
}

/** The cube of a statistic, with units, coordinates, cell methods and names that are true of it. */
export function resultCube(
  statistic: Statistic,
  context: StatisticContext,
  outcome: Outcome,
): Cube {
  const { partition, across } = context;
  const { cube, time } = partition;
  const { method, keepsError } = statistic;
  const meaning: Meaning = statistic.meaning?.(context) ?? {};
  const { coordinate, longName, units = cube.units } = meaning;
  const reduced = replaceAxes(cube, {
    data: outcome.data,
    axes: [...partition.dimensions, ...across],
    dimensions: [...(coordinate?.dimensions ?? []), ...resultAxes(context)],
    coordinates: [
      ...partition.coordinates,
      ...collapsedCoordinates(cube, across),
      ...(coordinate ? [coordinate] : []),
    ],
    cellMethods: cellMethodsOf(method, context, outcome, meaning.comment),
    units,
    origin: keepsError ? cube.origin : cube.origin && { ...cube.origin, packingError: undefined },
    attributes: withoutRanges(time ? withoutStepType(cube.attributes) : cube.attributes),
    flags: method === "mode" ? cube.flags : undefined,
  });
  const result = time ? withoutSteps(reduced, time.groups[0].start) : reduced;
  if (longName === undefined) return result;
  const renamed = withoutIdentity(result, { longName, varName: suffixed(cube, method) });
  const { units_metadata, ...attributes } = renamed.attributes;
  const sense = units === cube.units && inheritedMark(cube, units);
  return renamed.with({ attributes: { ...attributes, ...sense, ...meaning.attributes } });
}
