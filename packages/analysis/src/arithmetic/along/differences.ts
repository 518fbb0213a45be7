import { GribError, option } from "@grib/errors";
import { decodeTimes } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes } from "@grib/model/internal";
import { differenceUnits, divideUnits } from "@grib/units";
import { derivedCube } from "../derived";
import { linearMethods } from "../methods";
import { differenceMark } from "../../shared/temperature-sense";
import { applyStencils, axisOf, requireLength, withCells } from "./axis";
import type { AlongOptions, Tap } from "./axis";

/** Options of `difference`. */
export interface DifferenceOptions extends AlongOptions {
  /** How many times to take it. Default: 1. */
  readonly order?: number;
  /** Whether to join the ends of an axis that goes once round. Default: true. */
  readonly cyclic?: boolean;
}

/** Options of `derivative`. */
export interface DerivativeOptions extends AlongOptions {
  /** Whether to join the ends of an axis that goes once round. Default: true. */
  readonly cyclic?: boolean;
  /** What the first and last points get. Default: `one-sided`. */
  readonly edges?: "one-sided" | "missing";
}

/** Describes a result that is a change in a cube. */
function changeOf(cube: Cube, units: string, longName: string): Cube {
  const attributes = differenceMark(units);
  return derivedCube(cube, [cube], {
    units,
    longName,
    attributes,
    cellMethods: linearMethods(cube.cellMethods),
  });
}

/**
 * Each value less the one before it. Its cell runs from the one point to the other, so the axis is
 * one shorter unless it goes once round.
 */
export function difference(cube: Cube, options: DifferenceOptions): Cube {
  const { order = 1, cyclic = true } = options;
  if (!Number.isInteger(order) || order < 1 || order > 100) {
    throw new GribError(
      "invalid-argument",
      `the order of a difference is from 1 to 100, not ${order}`,
    );
  }
  const along = axisOf(cube, options);
  const { axis, dimension, length, coordinate } = along;
  requireLength(along, 2, "a difference");
  const turn = cyclic ? along.turn : undefined;
  const starts = Array.from({ length: turn ? length : length - 1 }, (_, i) => i);
  const stencils = starts.map((i): Tap[] => [
    [i, -1],
    [(i + 1) % length, 1],
  ]);
  const cells = (values: Float64Array) =>
    starts.map((i) => {
      const next = values[i + 1] ?? values[0] + (turn ?? 0);
      return [values[i], (values[i] + next) / 2, next];
    });
  const name = coordinate?.name ?? dimension;
  const change = changeOf(
    cube,
    differenceUnits(cube.units),
    `difference of ${cube.name} along ${name}`,
  );
  const result = replaceAxes(change, {
    axes: [dimension],
    data: applyStencils(cube.data, axis, stencils),
    coordinates: coordinate ? [withCells(coordinate, cells(coordinate.values))] : [],
    // The new bounds are not those that the statistics along this axis were taken over.
    cellMethods: change.cellMethods.filter(
      ({ coordinates }) => !coordinates.some((each) => [name, dimension].includes(each)),
    ),
  });
  return order === 1 ? result : difference(result, { ...options, order: order - 1 });
}

/**
 * The rate of change with a coordinate, for each of its units, or for each second of a time. It is
 * centred, and of second order on uneven spacing too.
 */
export function derivative(cube: Cube, options: DerivativeOptions): Cube {
  const { cyclic = true, edges = "one-sided" } = options;
  if (edges !== "one-sided" && edges !== "missing") {
    throw new GribError(
      "invalid-argument",
      `${option("edges")} must be one-sided or missing, not ${String(edges)}`,
    );
  }
  const along = axisOf(cube, options);
  const { axis, length, coordinate } = along;
  requireLength(along, 2, "a derivative");
  if (!coordinate || coordinate.direction === 0) {
    const reason = `a derivative needs a strictly monotonic coordinate, which ${options.along} is not`;
    throw new GribError("mismatch", reason);
  }
  const x = coordinate.calendar ? decodeTimes(coordinate).points : coordinate.values;
  const turn = (cyclic ? along.turn : undefined) ?? NaN;
  const stencils = Array.from(x, (here, i): Tap[] => {
    const before = here - (x[i - 1] ?? x[length - 1] - turn);
    const after = (x[i + 1] ?? x[0] + turn) - here;
    if (Number.isNaN(before + after) && edges === "missing") return [];
    if (Number.isNaN(before))
      return [
        [i, -1 / after],
        [i + 1, 1 / after],
      ];
    if (Number.isNaN(after))
      return [
        [i - 1, -1 / before],
        [i, 1 / before],
      ];
    return [
      [(i + length - 1) % length, -after / (before * (before + after))],
      [i, (after - before) / (before * after)],
      [(i + 1) % length, before / (after * (before + after))],
    ];
  });
  const step = coordinate.calendar
    ? "s"
    : differenceUnits(coordinate.units).replace(/^degrees?_?[a-zNE]*$/, "degree");
  const units = divideUnits(differenceUnits(cube.units), step);
  const longName = `derivative of ${cube.name} with respect to ${coordinate.name}`;
  return changeOf(cube, units, longName).with({ data: applyStencils(cube.data, axis, stencils) });
}
