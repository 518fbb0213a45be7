import type { PointGrid } from "../grid";
import { chordSquared, fromVector, mix, toVector } from "../sphere/polygon";
import type { Vector } from "../sphere/polygon";

/** Whether the last column of a curvilinear grid is one step short of its first, round the globe. */
export function closesOnItself({
  shape: [rows, columns],
  latitudes,
  longitudes,
}: PointGrid): boolean {
  if (!(columns > 3)) return false;
  let closing = 0;
  for (let row = 0; row < rows; row++) {
    const [first, second, before, last] = [0, 1, columns - 2, columns - 1].map((column) =>
      toVector(longitudes[row * columns + column], latitudes[row * columns + column]),
    );
    const step = Math.max(chordSquared(first, second), chordSquared(before, last));
    const gap = chordSquared(last, first);
    const isAhead = chordSquared(before, first) > chordSquared(before, last);
    if (isAhead && gap > step / 4 && gap < step * 2) closing++;
  }
  return closing > rows / 2;
}

/** Makes the function that gives, for `row` from 0 to the row count, the corners before that row. */
export function guessedCorners(grid: PointGrid): (row: number) => [number, number][] {
  const [rows, columns] = grid.shape;
  const closes = closesOnItself(grid);
  function at(row: number, column: number): Vector {
    if (row < 0) return mix(at(0, column), 2, at(1, column), -1);
    if (row === rows) return mix(at(row - 1, column), 2, at(row - 2, column), -1);
    if (!closes && column < 0) return mix(at(row, 0), 2, at(row, 1), -1);
    if (!closes && column === columns) return mix(at(row, column - 1), 2, at(row, column - 2), -1);
    const cell = row * columns + ((column + columns) % columns);
    return toVector(grid.longitudes[cell], grid.latitudes[cell]);
  }
  return (row) => {
    const sums = Array.from({ length: columns + 2 }, (_, i) =>
      mix(at(row - 1, i - 1), 1, at(row, i - 1), 1),
    );
    return sums.slice(1).map((sum, i) => fromVector(mix(sum, 1, sums[i], 1)));
  };
}
