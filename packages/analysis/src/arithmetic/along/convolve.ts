import { lazy } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { option } from "@grib/errors";
import { cellLimits } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import { differenceUnits } from "@grib/units";
import { derivedCube } from "../derived";
import { isHorizontal } from "../../shared/horizontal-axes";
import { moveValues } from "../../shared/move-values";
import { throwInvalidArgument } from "../../shared/invalid-argument";
import { differenceMark, inheritedMark } from "../../shared/temperature-sense";
import { STAND_INS } from "../../shared/wrap";
import { applyStencils, axisOf, requireLength, withCells } from "./axis";
import type { AlongOptions, Tap } from "./axis";

/** The position that stands in for one past an end: NaN for a missing value, and -1 for zero. */
const EDGES = { missing: () => NaN, zero: () => -1, ...STAND_INS };

/** Options of `convolve`. */
export interface ConvolveOptions extends AlongOptions {
  /** Applied as given, and in reverse, as a convolution has it. */
  readonly weights: readonly number[];
  /**
   * What lies past the ends: `reflect` repeats the end value (b a | a b), and `mirror` does not
   * (b | a b). Default: `wrap` on an axis that goes once round, else `missing`.
   */
  readonly edges?: "missing" | "zero" | "nearest" | "reflect" | "mirror" | "wrap";
  /** Moves the window this many points towards the axis's end. Default: 0, centred. */
  readonly origin?: number;
}

function check({ weights, edges = "missing", origin = 0 }: ConvolveOptions): void {
  if (!weights?.length || !weights.every(Number.isFinite))
    throwInvalidArgument("the weights must be finite numbers");
  if (!Object.hasOwn(EDGES, edges))
    throwInvalidArgument(
      `${option("edges")} must be one of ${Object.keys(EDGES).join(", ")}, not ${edges}`,
    );
  const centre = (weights.length >> 1) + origin;
  if (weights[centre] === undefined)
    throwInvalidArgument(`the origin ${origin} is outside a window of ${weights.length}`);
}

/**
 * Filters along an axis. With weights that are positive and add up to 1, the result is a mean of the
 * same parameter. Bounds widen to the window, except those of a horizontal grid.
 */
export function convolve(cube: Cube, options: ConvolveOptions): Cube {
  check(options);
  const along = axisOf(cube, options);
  const { axis, dimension, length, coordinate } = along;
  requireLength(along, 2, "a convolution");
  const { weights, edges = along.turn ? "wrap" : "missing", origin = 0 } = options;
  const reach = (weights.length >> 1) + origin;
  const stencils = Array.from({ length }, (_, i) => {
    const taps = weights.map((weight, k): Tap => {
      const at = i + reach - k;
      return [at >= 0 && at < length ? at : EDGES[edges](at, length), weight];
    });
    return taps.some(([at]) => Number.isNaN(at)) ? [] : taps.filter(([at]) => at >= 0);
  });
  const filter = (values: AnyArray) => applyStencils(lazy(values), axis, stencils);
  const total = weights.reduce((a, b) => a + b, 0);
  const isMean =
    Math.abs(total - 1) < 1e-9 && weights.every((weight) => weight >= 0) && edges !== "zero";
  const data = isMean ? moveValues(cube, filter) : filter(cube.data);
  const isChange = Math.abs(total) < 1e-9;
  const name = coordinate?.name ?? dimension;
  const comment = `weighted, in a moving window of ${weights.length}`;
  const cellMethods = [
    ...cube.cellMethods,
    { method: isMean ? "mean" : "sum", coordinates: [name], comment },
  ];
  const units = isChange ? differenceUnits(cube.units) : cube.units;
  const attributes = isChange ? differenceMark(units) : inheritedMark(cube, units);
  // An amount would seem to be for the whole of its widened bounds.
  const keepsParameter =
    isMean &&
    !cube.cellMethods.some(
      ({ method, coordinates }) => method === "sum" && coordinates.includes(name),
    );
  const result = keepsParameter
    ? cube.with({
        data,
        cellMethods,
        attributes: withoutRanges(cube.attributes),
        ancillaryVariables: [],
      })
    : derivedCube(cube, [cube], {
        data,
        units,
        attributes,
        cellMethods,
        longName: `filtered ${cube.name}`,
      });
  if (!coordinate || coordinate.direction === 0 || isHorizontal(coordinate)) return result;
  const { lower, upper } = cellLimits(coordinate);
  const [starts, ends] = coordinate.direction < 0 ? [upper, lower] : [lower, upper];
  const cells = Array.from(coordinate.values, (point, i) => [
    starts[Math.max(0, i + reach - weights.length + 1)],
    point,
    ends[Math.min(length - 1, i + reach)],
  ]);
  const widened = withCells(coordinate, cells);
  if (!coordinate.calendar) return result.withCoordinate(widened);
  return replaceAxes(result, { axes: [dimension], data, coordinates: [widened] });
}
