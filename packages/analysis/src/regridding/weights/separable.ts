import { gridShape, gridSize } from "@grib/geo";
import type { RectilinearGrid } from "@grib/geo";
import { columnEdges, DEGREE, isAngular, rowEdges } from "@grib/geo/internal";
import type { SparseMatrix } from "@grib/kernels/weights";
import { Axis, countUpTo, periodOfX } from "./axis";
import type { Emit } from "./axis";
import { poleTerm } from "./points";
import { Rings } from "./rings";
import { MatrixBuilder } from "./sparse";
import type { SparseWeights } from "./sparse";

/** An overlap smaller than this part of both cells comes from rounding. */
export const SLIVER = 1e-13;

/** Cells along a line, by their lesser and greater edges, arranged to be searched. */
export class Intervals {
  readonly edges: Float64Array;
  private readonly period?: number;
  /** The cells by ascending lesser edge, and the greatest edge up to each. */
  private readonly order: Uint32Array;
  private readonly reach: Float64Array;

  constructor(edges: Float64Array, period?: number) {
    this.edges = edges;
    this.period = period;
    this.order = new Uint32Array(edges.length / 2).map((_, cell) => cell);
    if (this.order.some((cell) => edges[2 * cell] < edges[2 * cell - 2])) {
      this.order.sort((a, b) => edges[2 * a] - edges[2 * b]);
    }
    let greatest = -Infinity;
    this.reach = Float64Array.from(
      this.order,
      (cell) => (greatest = Math.max(greatest, edges[2 * cell + 1])),
    );
  }

  /** Emits each cell that a stretch meets, with the length that they share. */
  overlaps(low: number, high: number, emit: Emit): void {
    const { edges, order, reach, period = 0 } = this;
    const first = period && Math.ceil((edges[2 * order[0]] - high) / period);
    const last = period && Math.floor((reach[reach.length - 1] - low) / period);
    for (let turn = first; turn <= last; turn++) {
      const [from, to] = [low + turn * period, high + turn * period];
      for (let at = countUpTo(reach, from); at < order.length && edges[2 * order[at]] < to; at++) {
        const [lesser, greater] = [edges[2 * order[at]], edges[2 * order[at] + 1]];
        const length = Math.min(to, greater) - Math.max(from, lesser);
        if (length > SLIVER * Math.min(high - low, greater - lesser)) emit(order[at], length);
      }
    }
  }
}

/** For each target cell, the part of it that each source cell covers. Edges come lesser first. */
export function overlapMatrix(
  source: Float64Array,
  target: Float64Array,
  period?: number,
): SparseMatrix {
  const cells = new Intervals(source, period);
  const matrix = new MatrixBuilder(target.length / 2, source.length / 2);
  for (let row = 0; 2 * row < target.length; row++) {
    const [low, high] = [target[2 * row], target[2 * row + 1]];
    cells.overlaps(low, high, (cell, length) => matrix.add(row, cell, length / (high - low)));
  }
  return matrix.finish();
}

/** For each target, the one or two points around it. */
export function linearMatrix(source: Axis, targets: Float64Array): SparseMatrix {
  const matrix = new MatrixBuilder(targets.length, source.sorted.length);
  targets.forEach((value, row) =>
    source.linear(value, (point, weight) => matrix.add(row, point, weight)),
  );
  return matrix.finish();
}

/** Conservative weights between rectilinear grids in one system of degrees. */
export function separableOverlaps(source: RectilinearGrid, target: RectilinearGrid): SparseWeights {
  const sines = (grid: RectilinearGrid) => rowEdges(grid).map((edge) => Math.sin(edge * DEGREE));
  return {
    sourceShape: gridShape(source),
    targetShape: gridShape(target),
    factors: [
      overlapMatrix(sines(source), sines(target)),
      overlapMatrix(columnEdges(source), columnEdges(target), 360),
    ],
  };
}

/** Bilinear weights between rectilinear grids in one system. */
export function separableLinear(source: RectilinearGrid, target: RectilinearGrid): SparseWeights {
  const shapes = { sourceShape: gridShape(source), targetShape: gridShape(target) };
  const along = linearMatrix(new Axis(source.x, periodOfX(source.crs)), target.x);
  const rows = new Axis(source.y);
  if (!isAngular(source.crs)) return { ...shapes, factors: [linearMatrix(rows, target.y), along] };
  const rings = new Rings(source);
  const across = new MatrixBuilder(target.y.length, source.y.length);
  const shares = new MatrixBuilder(gridSize(target), 2);
  const { length } = target.x;
  target.y.forEach((latitude, row) => {
    const share = rings.across(latitude, (rank, weight) =>
      across.add(row, rows.indexAt(rank), weight),
    );
    for (let at = 0; share > 0 && at < length; at++)
      shares.add(row * length + at, Number(latitude > 0), share);
  });
  const poleMean = (side: number, emit: Emit): void => rings.poleMean(side, emit);
  const poles = poleTerm(shares, { size: gridSize(source), poleMean });
  return { ...shapes, factors: [across.finish(), along], ...poles };
}
