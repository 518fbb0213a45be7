import { size } from "@grib/array";
import type { Region } from "@grib/array";
import type { SparseMatrix } from "@grib/kernels/weights";
import { countUpTo } from "../weights/axis";
import type { SparseWeights } from "../weights/sparse";

/** The parts of a field that some weights touch, and the weights for those parts laid end to end. */
export interface Footprint extends Pick<SparseWeights, "factors" | "poles"> {
  readonly windows: readonly Region[];
  /** The number of values in all the windows. */
  readonly size: number;
}

/** From one index up to but not including another. */
export type Run = [start: number, stop: number];

/** Reading through so few values is quicker than a second read. */
const SMALL_GAP = 16;

/** Runs that hold every marked index: at most `most`, with the narrowest gaps closed. */
export function runsOf(marks: Uint8Array, most: number, smallGap: number): Run[] {
  const each = (gap: number, visit: (start: number, stop: number) => void): void => {
    for (let start = marks.indexOf(1); start >= 0;) {
      let stop = start + 1;
      let next = marks.indexOf(1, stop);
      for (; next >= 0 && next - stop <= gap; next = marks.indexOf(1, stop)) stop = next + 1;
      visit(start, stop);
      start = next;
    }
  };
  const gaps: number[] = [];
  let end = -1;
  each(smallGap, (start, stop) => {
    if (end >= 0) gaps.push(start - end);
    end = stop;
  });
  const runs: Run[] = [];
  each(Uint32Array.from(gaps).sort().at(-most) ?? smallGap, (start, stop) =>
    runs.push([start, stop]),
  );
  return runs;
}

/** 1 at each index that is in one of the lists. */
export function marked(length: number, indices: readonly (Uint32Array | undefined)[]): Uint8Array {
  const marks = new Uint8Array(length);
  for (const list of indices) list?.forEach((index) => (marks[index] = 1));
  return marks;
}

function renumbered(
  matrix: SparseMatrix,
  columns: number,
  place: (index: number) => number,
): SparseMatrix {
  return columns === matrix.columns
    ? matrix
    : { ...matrix, columns, indices: matrix.indices.map(place) };
}

/** Boxes of a field seen as rows of `width`, which hold the same cells as the runs and more. */
function boxesOf(runs: readonly Run[], width: number): [rows: Run, columns: Run][] {
  const boxes: [Run, Run][] = [];
  // A short run from the end of one row into the next, as at the seam, makes two small boxes.
  const pieces = runs.flatMap(([start, stop]): Run[] => {
    const cut = (Math.floor(start / width) + 1) * width;
    return cut < stop && stop - start < width / 2
      ? [
          [start, cut],
          [cut, stop],
        ]
      : [[start, stop]];
  });
  for (const [start, stop] of pieces) {
    let rows: Run = [Math.floor(start / width), Math.ceil(stop / width)];
    let columns: Run = [start - rows[0] * width, stop - rows[0] * width];
    if (rows[1] - rows[0] > 1) columns = [0, width];
    // A box of whole rows takes in any other box that starts or ends in one of them.
    for (let last = boxes.at(-1); last && last[0][1] > rows[0]; last = boxes.at(-1)) {
      if (last[1][1] <= columns[0]) break;
      [rows, columns] = [
        [last[0][0], rows[1]],
        [0, width],
      ];
      boxes.pop();
    }
    boxes.push([rows, columns]);
  }
  return boxes;
}

function findBoxes({ sourceShape, factors, poles }: SparseWeights, most: number): [Run, Run][] {
  const width = sourceShape[sourceShape.length - 1];
  const height = size(sourceShape) / width;
  const cells = factors.length === 1 ? factors[0].indices : undefined;
  if (cells && most > 1) {
    return boxesOf(
      runsOf(marked(height * width, [cells, poles?.means.indices]), most, SMALL_GAP),
      width,
    );
  }
  const rowsOf = (indices?: Uint32Array) => indices?.map((cell) => cell / width);
  const columnsOf = (indices?: Uint32Array) => indices?.map((cell) => cell % width);
  const rows = marked(height, [rowsOf(cells) ?? factors[0].indices, rowsOf(poles?.means.indices)]);
  const columns = marked(width, [
    columnsOf(cells) ?? factors[1].indices,
    columnsOf(poles?.means.indices),
  ]);
  const across: Run = [columns.indexOf(1), columns.lastIndexOf(1) + 1];
  // Most of a row is read sooner whole, than cut out afterwards.
  const span: Run = across[1] - across[0] > width / 2 ? [0, width] : across;
  return runsOf(rows, most, 0).map((run) => [run, span]);
}

/** What to read of each field for weights that touch it, in at most about `most` windows. */
export function footprintOf(weights: SparseWeights, most: number): Footprint {
  const { sourceShape, factors, poles } = weights;
  const rank = sourceShape.length;
  if (rank === 0 || rank > 2) {
    const windows = [{ start: sourceShape.map(() => 0), stop: sourceShape }];
    return { factors, poles, windows, size: size(sourceShape) };
  }
  const width = sourceShape[rank - 1];
  const boxes = findBoxes(weights, most);
  const firsts = boxes.map(([rows, columns]) => rows[0] * width + columns[0]);
  const offsets = [0];
  for (const [rows, columns] of boxes) {
    offsets.push(offsets[offsets.length - 1] + (rows[1] - rows[0]) * (columns[1] - columns[0]));
  }
  const total = offsets[boxes.length];
  function place(cell: number): number {
    const box = countUpTo(firsts, cell) - 1;
    const [rows, [left, right]] = boxes[box];
    return (
      offsets[box] + (Math.floor(cell / width) - rows[0]) * (right - left) + (cell % width) - left
    );
  }
  const [left, right] = boxes[0][1];
  return {
    windows: boxes.map(([rows, columns]) => ({
      start: [rows[0], columns[0]].slice(-rank),
      stop: [rows[1], columns[1]].slice(-rank),
    })),
    size: total,
    factors:
      factors.length === 1
        ? [renumbered(factors[0], total, place)]
        : [
            renumbered(
              factors[0],
              total / (right - left),
              (row) => place(row * width + left) / (right - left),
            ),
            renumbered(factors[1], right - left, (column) => column - left),
          ],
    poles: poles && { ...poles, means: renumbered(poles.means, total, place) },
  };
}
