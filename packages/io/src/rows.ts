import { execute, size, toScalars, viewRegion, wholeRegion } from "@grib/array";
import type { Region, RunOptions, Scalar } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { gridPositions, gridSize, hasPositions } from "@grib/geo";
import type { Positions } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import type { Cube } from "@grib/model";

/** Blocks are whole fields where they can be, so that none is decoded twice. */
const VALUES_AT_ONCE = 2 ** 23;
const ROWS_AT_ONCE = 2 ** 12;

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

/** A column's index for each value of a region in turn. */
function indicesIn({ start, stop }: Region, strides: readonly number[]): number[] {
  return strides.reduce(
    (outer, stride, axis) => {
      const inner: number[] = [];
      for (const index of outer) {
        for (let at = start[axis]; at < stop[axis]; at++) inner.push(index + at * stride);
      }
      return inner;
    },
    [0],
  );
}

/** A row of cells for each value of a cube, in row-major order and in batches of bounded size. */
export async function* cubeRows(
  cube: Cube,
  { columns, value, ...running }: RowOptions,
): AsyncIterable<string[][]> {
  const { plan } = cube.data;
  const strides = columns.map((column) => stridesOf(column, cube));
  const regions = [...bandRegions(plan.chunks, wholeRegion(plan.shape), VALUES_AT_ONCE)];
  const tasks = regions.map((region) => ({ plan, region }));
  let next = 0;
  for await (const block of execute(tasks, running)) {
    const { start } = regions[next++];
    const moved = (corner: readonly number[]) => corner.map((at, axis) => at + start[axis]);
    const chunks = block.shape.map((length) => [length]);
    for (const part of bandRegions(chunks, wholeRegion(block.shape), ROWS_AT_ONCE)) {
      const region = { start: moved(part.start), stop: moved(part.stop) };
      const indices = strides.map((each) => indicesIn(region, each));
      yield toScalars(viewRegion(block, part)).map((scalar, row) => {
        const cells = new Array<string>(columns.length + 1);
        for (let i = 0; i < columns.length; i++) cells[i] = columns[i].cell(indices[i][row]);
        cells[columns.length] = value(scalar);
        return cells;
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
