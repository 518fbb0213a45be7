import { execute, regionSize, size, toScalars, viewRegion, wholeRegion } from "@grib/array";
import type { Region, RunOptions, Scalar } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { throwIfAborted } from "@grib/errors";
import { gridPositions, gridSize, hasPositions } from "@grib/geo";
import type { Positions } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import type { Cube } from "@grib/model";

/** Blocks are whole fields where they can be, so that none is decoded twice. */
const VALUES_AT_ONCE = 2 ** 23;
const ROWS_AT_ONCE = 2 ** 12;
const KEPT_CELLS = 2 ** 13;

/** One column of a table: the axes that it varies along, and its text at each place on them. */
export interface Column {
  readonly name: string;
  readonly dimensions: readonly string[];
  /** `index` counts the places on those axes, row-major. */
  readonly cell: (index: number) => string;
}

/** What `cubeRows` puts in a row. */
export interface RowOptions extends RunOptions {
  readonly columns: readonly Column[];
  /** The text of the last cell: the cube's value, which is `null` or NaN where it is missing. */
  readonly value: (value: Scalar) => string;
}

/** How far a column's index moves with one step along each of the cube's axes. */
function stridesOf({ dimensions }: Column, cube: Cube): number[] {
  const lengths = dimensions.map((name) => cube.shape[cube.dimensions.indexOf(name)]);
  return cube.dimensions.map((name) =>
    dimensions.includes(name) ? size(lengths.slice(dimensions.indexOf(name) + 1)) : 0,
  );
}

/** Makes a function that gives a column's text for each value of a region in turn. */
function cellReader(column: Column, cube: Cube): (region: Region) => string[] {
  const strides = stridesOf(column, cube);
  // Most cells repeat, in the next row or the next field, and making their text is the slow part.
  const keptIndices = new Float64Array(KEPT_CELLS).fill(-1);
  const keptTexts = new Array<string>(KEPT_CELLS).fill("");
  return (region) => {
    const { start, stop } = region;
    const texts = new Array<string>(regionSize(region));
    let row = 0;
    const visit = (axis: number, index: number): void => {
      if (axis < strides.length) {
        for (let at = start[axis]; at < stop[axis]; at++)
          visit(axis + 1, index + at * strides[axis]);
        return;
      }
      const slot = index & (KEPT_CELLS - 1);
      if (keptIndices[slot] !== index) {
        keptIndices[slot] = index;
        keptTexts[slot] = column.cell(index);
      }
      texts[row++] = keptTexts[slot];
    };
    visit(0, 0);
    return texts;
  };
}

/** A row of cells for each value of a cube, in row-major order and in batches of bounded size. */
export async function* cubeRows(
  cube: Cube,
  { columns, value, ...running }: RowOptions,
): AsyncIterable<string[][]> {
  const { plan } = cube.data;
  const readers = columns.map((column) => cellReader(column, cube));
  const regions = [...bandRegions(plan.chunks, wholeRegion(plan.shape), VALUES_AT_ONCE)];
  const tasks = regions.map((region) => ({ plan, region }));
  let next = 0;
  for await (const block of execute(tasks, running)) {
    const { start } = regions[next++];
    const moved = (corner: readonly number[]) => corner.map((at, axis) => at + start[axis]);
    const chunks = block.shape.map((length) => [length]);
    for (const part of bandRegions(chunks, wholeRegion(block.shape), ROWS_AT_ONCE)) {
      const region = { start: moved(part.start), stop: moved(part.stop) };
      throwIfAborted(running.signal);
      const cells = readers.map((read) => read(region));
      yield toScalars(viewRegion(block, part)).map((scalar, row) => {
        const texts = new Array<string>(cells.length + 1);
        for (let i = 0; i < cells.length; i++) texts[i] = cells[i][row];
        texts[cells.length] = value(scalar);
        return texts;
      });
    }
  }
}

/**
 * The true latitude and longitude of each value, or no columns if the cube does not state them.
 * They are rounded to a millionth of a degree, the finest that GRIB states.
 */
export function positionColumns(cube: Cube): Column[] {
  const horizontal = horizontalGrid(cube);
  if (!horizontal || !hasPositions(horizontal.grid)) return [];
  const { grid, dimensions } = horizontal;
  const count = gridSize(grid);
  // The rows of a single field pass each point once, so only a few positions need be held.
  const isInOrder = dimensions.join() === cube.dimensions.join();
  const length = isInOrder ? ROWS_AT_ONCE : count;
  let held: { start: number; positions: Positions } | undefined;
  const column = (name: string, part: keyof Positions): Column => ({
    name,
    dimensions,
    cell(index) {
      const start = index - (index % length);
      if (held?.start !== start) {
        held = { start, positions: gridPositions(grid, start, Math.min(count, start + length)) };
      }
      const degrees = held.positions[part][index - start];
      return Number.isNaN(degrees) ? "" : String(Math.round(degrees * 1e6) / 1e6);
    },
  });
  return [column("latitude", "latitudes"), column("longitude", "longitudes")];
}
