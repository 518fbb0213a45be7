import { fromOperation } from "@grib/array";
import type { LazyArray, Operation } from "@grib/array";
import { gridSize, healpixCentre } from "@grib/geo";
import type { HealpixGrid, ReducedGrid } from "@grib/geo";

/** An indexed grid that says where its cells are. */
export type PlacedGrid = ReducedGrid | HealpixGrid;

/** Makes the function that gives a cell's x and y, in the grid's own reference system. */
export function cellLocator(grid: PlacedGrid): (cell: number) => readonly [number, number] {
  if (grid.kind === "healpix") return (cell) => healpixCentre(grid, cell);
  const { rows } = grid;
  // Cells are nearly always asked for in order, so the search starts from the last row found.
  let row = 0;
  let first = 0;
  return (cell) => {
    while (cell < first) first -= rows[--row].count;
    while (cell >= first + rows[row].count) first += rows[row++].count;
    return [rows[row].firstLongitude + (cell - first) * rows[row].step, rows[row].latitude];
  };
}

/** Computes the x (0) or y (1) of a run of cells. */
export const cellPositionsOperation: Operation<{ grid: PlacedGrid; part: 0 | 1 }> = {
  name: "model.cell-positions",
  read({ parameters: { grid, part } }, { start: [start], stop: [stop] }, context) {
    const result = context.allocate("float64", [stop - start]);
    const locate = cellLocator(grid);
    for (let cell = start; cell < stop; cell++) result.data[cell - start] = locate(cell)[part];
    return result;
  },
};

/** The x (0) or y (1) of every cell, computed when read. */
export function cellPositions(grid: PlacedGrid, part: 0 | 1): LazyArray {
  const layout = { dtype: "float64", shape: [gridSize(grid)], chunks: [2 ** 20] } as const;
  return fromOperation(cellPositionsOperation, { grid, part }, layout);
}
