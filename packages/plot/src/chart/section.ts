import type { Cube } from "@grib/model";
import { finiteRange } from "../colour/range";
import type { Range } from "../colour/range";
import { latticeOver } from "../field/lattice";
import { drawField } from "../field/surface";
import type { Surface } from "../field/surface";
import type { Design } from "../figure/painter";
import type { PlotOptions } from "../options";
import { boxData, clipped } from "../svg/markup";
import type { Size } from "../svg/markup";
import { DENSITY } from "../svg/raster";
import { axisCells, cellEdges } from "./cells";
import { CHART_MARGINS, chartFrame } from "./frame";
import { axisRuler } from "./rulers";
import type { AxisRuler } from "./rulers";

/** One side of a section. */
interface Span {
  readonly ruler: AxisRuler;
  readonly range: Range;
  /** The cell at a fraction of the way across or down, or -1. */
  readonly cell: (fraction: number) => number;
  /** The same as a real number, which is whole at the points; NaN in a gap. */
  readonly between: (fraction: number) => number;
}

function edgesOf({ points, bounds, gaps }: AxisRuler): Float64Array {
  const stated = cellEdges(points, bounds);
  const sign = Math.sign(points[1] - points[0]);
  // Bounds that overlap, as those of running totals do, are not cells.
  const isTiled = stated.every((edge, at) => at === 0 || sign * (edge - stated[at - 1]) >= 0);
  if (bounds && isTiled) return stated;
  const edges = cellEdges(points);
  const usual = points.reduce(
    (least, point, at) => Math.min(least, Math.abs(point - points[at - 1]) || least),
    Infinity,
  );
  for (const at of gaps ?? []) {
    edges[2 * at + 1] = points[at] + (sign * usual) / 2;
    edges[2 * at + 2] = points[at + 1] - (sign * usual) / 2;
  }
  return edges;
}

function spanOf(ruler: AxisRuler, isUpright: boolean, hasCells: boolean): Span {
  const { points, gaps } = ruler;
  const edges = edgesOf(ruler);
  const range = finiteRange(hasCells ? edges : points) ?? [0, 1];
  const [from, to] = isUpright && !ruler.downward ? range.toReversed() : range;
  const cellAt = axisCells(edges);
  const stepAt = axisCells(
    new Float64Array(2 * points.length - 2).map((_, at) => points[(at + 1) >> 1]),
  );
  return {
    ruler,
    range,
    cell: (fraction) => cellAt(from + fraction * (to - from)),
    between(fraction) {
      const value = from + fraction * (to - from);
      const step = stepAt(value);
      if (step < 0 || gaps?.has(step)) return NaN;
      return step + Math.min(1 - 1e-9, (value - points[step]) / (points[step + 1] - points[step]));
    },
  };
}

/** Bilinear, among the valid corners where they have at least half of the weight. */
function interpolate(values: Float64Array, columns: number, [y, x]: readonly number[]): number {
  const [row, column] = [Math.floor(y), Math.floor(x)];
  let [sum, total] = [0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const value = values[(row + (corner >> 1)) * columns + column + (corner & 1)];
    const weight =
      (corner >> 1 ? y - row : 1 - y + row) * (corner & 1 ? x - column : 1 - x + column);
    if (!Number.isFinite(value)) continue;
    sum += weight * value;
    total += weight;
  }
  return total >= 0.5 ? sum / total : NaN;
}

function sectionSurface(up: Span, across: Span, size: Size): Surface {
  const columns = across.ruler.points.length;
  const pixels = (span: Span, length: number): Int32Array =>
    new Int32Array(length * DENSITY).map((_, at) => span.cell((at + 0.5) / DENSITY / length));
  return {
    ...size,
    cells() {
      const [xs, ys] = [pixels(across, size.width), pixels(up, size.height)];
      return new Int32Array(xs.length * ys.length).map((_, at) => {
        const [column, row] = [xs[at % xs.length], ys[Math.floor(at / xs.length)]];
        return column < 0 || row < 0 ? -1 : row * columns + column;
      });
    },
    samples(field) {
      const lattice = latticeOver(size);
      const xs = lattice.xs.map((x) => across.between(x / size.width));
      const ys = lattice.ys.map((y) => up.between(y / size.height));
      const values = new Float64Array(xs.length * ys.length).map((_, at) =>
        interpolate(field, columns, [ys[Math.floor(at / xs.length)], xs[at % xs.length]]),
      );
      return { lattice, values, inside: values.map(() => 1) };
    },
  };
}

/** Sections and Hovmöller diagrams, with `y` and `x` along these axes. */
export function sectionDesign(
  whole: Cube,
  [y, x]: readonly string[],
  { style }: PlotOptions,
): Design {
  const hasCells = (style ?? "cells") === "cells";
  return {
    aspect: whole.dimensionCoordinate(y)?.calendar ? 1.3 : 1.9,
    margins: CHART_MARGINS,
    painter:
      (size) =>
      async ({ cube, values, scale }) => {
        const up = spanOf(axisRuler(cube, y), true, hasCells);
        const across = spanOf(axisRuler(cube, x), false, hasCells);
        const field = await drawField(sectionSurface(up, across, size), values, { scale, style });
        return {
          markup: clipped(boxData(size), field) + chartFrame(across, up, size).axes,
          keys: [],
        };
      },
  };
}
