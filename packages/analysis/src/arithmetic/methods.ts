import { isLazy, toFloat64 } from "@grib/array";
import type { ElementwiseName } from "@grib/array";
import { formatCellMethods } from "@grib/model";
import type { CellMethod, Cube } from "@grib/model";
import type { Term } from "./temperature";

const LINEAR = /^(point|mean|sum)$/;
/** Statistics that follow the addition of a constant. */
const LOCATIONS = /^(point|mean|maximum|minimum|median|mid_range|mode|percentile)$/;
/** Statistics that follow a positive factor. */
const SCALES =
  /^(point|mean|sum|maximum|minimum|median|mid_range|mode|percentile|range|standard_deviation|root_mean_square)$/;

/** Whether cubes have all been through the same statistics. */
export function haveSameMethods(cubes: readonly Cube[]): boolean {
  const outline = ({ cellMethods }: Cube): string =>
    formatCellMethods(cellMethods.map(({ intervals, comment, ...method }) => method));
  return new Set(cubes.map(outline)).size === 1;
}

/** Cell methods, if they hold for any weighted sum of the values too; else none. */
export function linearMethods(methods: readonly CellMethod[]): readonly CellMethod[] {
  return methods.every(({ method }) => LINEAR.test(method)) ? methods : [];
}

function isPositive({ value }: Term): boolean {
  if (typeof value === "number") return value > 0;
  return !isLazy(value.array) && toFloat64(value.array)[0] > 0;
}

/** Whether a term is the same for all the samples of some statistics, as a land mask is in time. */
function isSteady({ cube }: Term, methods: readonly CellMethod[]): boolean {
  const varies = (name: string): boolean =>
    name === "area" || (cube?.findCoordinate(name)?.size ?? 0) > 1;
  if (!cube) return true;
  return (
    cube.cellMethods.length === 0 && !methods.some(({ coordinates }) => coordinates.some(varies))
  );
}

function survivors(name: ElementwiseName, terms: readonly Term[], at: number): RegExp | undefined {
  const other = terms[1 - at];
  switch (name) {
    case "negate":
      return LINEAR;
    case "add":
      return LOCATIONS;
    case "subtract":
      return at === 0 ? LOCATIONS : /^(point|mean)$/;
    case "multiply":
    case "divide":
      if (name === "divide" && at === 1) return undefined;
      return !other.cube && isPositive(other) ? SCALES : LINEAR;
    default:
      return undefined;
  }
}

/**
 * The cell methods that still hold for a function's result. A difference of means is the mean of the
 * differences, but the square of a mean is no mean of squares.
 */
export function methodsAfter(name: ElementwiseName, terms: readonly Term[]): readonly CellMethod[] {
  const cubes = terms.flatMap(({ cube }) => cube ?? []);
  const at = terms.findIndex(({ cube }) => cube && cube.cellMethods.length > 0);
  const methods = terms[at]?.cube?.cellMethods ?? [];
  const all = (pattern?: RegExp) =>
    methods.every(({ method }) => pattern?.test(method)) ? methods : [];
  if (at < 0) return [];
  if (terms.every((term, i) => i === at || isSteady(term, methods))) {
    return all(survivors(name, terms, at) ?? /^point$/);
  }
  if (!haveSameMethods(cubes)) return [];
  return name === "add" || name === "subtract" ? linearMethods(methods) : all(/^point$/);
}
