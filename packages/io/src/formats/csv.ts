import {
  bandRegions,
  execute,
  positions,
  size,
  toScalars,
  viewRegion,
  wholeRegion,
} from "@grib/array";
import type { Region, Scalar } from "@grib/array";
import { gridPositions, hasPositions } from "@grib/geo";
import { decodeTimes, formatCellMethods, horizontalGrid, loadCoordinates } from "@grib/model";
import type { ByteSink, Coordinate, Cube, WriteOptions, WrittenCube } from "@grib/model";
import { clockOf, localDate, offsetSuffix } from "@grib/model/internal";
import { formatDate, readableUnits } from "@grib/units";

const ROWS_AT_ONCE = 2 ** 16;

/** One column: the axes that it varies along, and its text at each place on them. */
interface Column {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly cell: (index: number) => string;
}

/** Text that stays text: quoted as RFC 4180 says, and never taken for a formula by a spreadsheet. */
function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The shortest digits that give back a stored number. Missing is empty. */
function csvValue(value: Scalar | null | undefined, isSingle: boolean): string {
  if (typeof value === "string") return csvText(value);
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  for (let digits = 6; isSingle && digits <= 9; digits++) {
    const short = Number(Number(value).toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function coordinateColumns(coordinate: Coordinate): Column[] {
  const { name, dimensions, units, isText, calendar, dtype } = coordinate;
  const column = (label: string, texts: readonly string[]) => ({
    name: label,
    dimensions,
    cell: (i: number) => texts[i],
  });
  if (isText) return [column(name, coordinate.labels.map(csvText))];
  if (!calendar) {
    const isBare = /^(unknown|1|degree.*|no_unit)$/.test(units);
    const cell = (i: number) => csvValue(coordinate.values[i], dtype === "float32");
    return [{ name: isBare ? name : `${name} (${units})`, dimensions, cell }];
  }
  const { points, bounds } = decodeTimes(coordinate);
  const clock = clockOf(coordinate);
  const dates = (label: string, at: (i: number) => number) => {
    const text = (seconds: number) =>
      Number.isNaN(seconds)
        ? ""
        : formatDate(localDate(seconds, clock)) + offsetSuffix(seconds, clock);
    const texts = Array.from(points, (_, i) => text(at(i)));
    return column(label, texts);
  };
  const ends = bounds
    ? [dates(`${name}_start`, (i) => bounds[2 * i]), dates(`${name}_end`, (i) => bounds[2 * i + 1])]
    : [];
  return [dates(name, (i) => points[i]), ...ends];
}

/** True positions, for a rotated or projected grid. */
function positionColumns(cube: Cube): Column[] {
  const horizontal = cube.findCoordinate("latitude") ? undefined : horizontalGrid(cube);
  if (!horizontal || !hasPositions(horizontal.grid)) return [];
  const { latitudes, longitudes } = gridPositions(horizontal.grid);
  return Object.entries({ latitude: latitudes, longitude: longitudes }).map(([name, values]) => ({
    name,
    dimensions: horizontal.dimensions,
    cell: (i) => csvValue(Math.round(values[i] * 1e6) / 1e6, false),
  }));
}

function columnsOf(cube: Cube): Column[] {
  const constant = (name: string, text: string): Column => ({
    name,
    dimensions: [],
    cell: () => csvText(text),
  });
  const unlabelled = cube.dimensions.filter(
    (name) => !cube.coordinates.some(({ dimensions }) => dimensions.includes(name)),
  );
  return [
    constant("variable", cube.varName ?? cube.name),
    constant("units", readableUnits(cube.units)),
    ...(cube.cellMethods.length > 0
      ? [constant("cell_methods", formatCellMethods(cube.cellMethods))]
      : []),
    ...cube.coordinates.flatMap(coordinateColumns),
    ...positionColumns(cube),
    ...unlabelled.map((name) => ({ name, dimensions: [name], cell: String })),
  ];
}

function rowsOf(
  cube: Cube,
  columns: readonly (Column | undefined)[],
  region: Region,
  values: readonly (Scalar | null)[],
): string {
  const axes = columns.map(
    (column) => column?.dimensions.map((name) => cube.dimensions.indexOf(name)) ?? [],
  );
  const rows: string[] = [];
  for (const place of positions(region.stop.map((stop, axis) => stop - region.start[axis]))) {
    const index = (own: readonly number[]) =>
      own.reduce((flat, axis) => flat * cube.shape[axis] + region.start[axis] + place[axis], 0);
    const cells = columns.map((column, i) => column?.cell(index(axes[i])) ?? "");
    rows.push(`${cells.join(",")},${csvValue(values[rows.length], cube.dtype === "float32")}\n`);
  }
  return rows.join("");
}

/** Writes one row for each value, with its variable, units and coordinates. */
export async function writeCsv(
  lazyCubes: readonly Cube[],
  sink: ByteSink,
  options: WriteOptions = {},
): Promise<WrittenCube[]> {
  const cubes: Cube[] = [];
  for (const cube of lazyCubes) cubes.push(await loadCoordinates(cube, options));
  const tables = cubes.map(columnsOf);
  const names = [...new Set(tables.flat().map(({ name }) => name))];
  const write = (text: string) => sink.write(new TextEncoder().encode(text));
  await write(`${names.map(csvText).join(",")},value\n`);
  for (const [index, cube] of cubes.entries()) {
    const columns = names.map((name) => tables[index].find((column) => column.name === name));
    const { plan } = cube.data;
    // Blocks are whole fields where they can be, so that none is decoded twice.
    const tasks = Array.from(
      bandRegions(plan.chunks, wholeRegion(plan.shape), 2 ** 23),
      (region) => ({ plan, region }),
    );
    let task = 0;
    for await (const block of execute(tasks, options)) {
      const { start } = tasks[task++].region;
      const chunks = block.shape.map((length) => [length]);
      for (const part of bandRegions(chunks, wholeRegion(block.shape), ROWS_AT_ONCE)) {
        const moved = (corner: readonly number[]) => corner.map((at, axis) => at + start[axis]);
        const region = { start: moved(part.start), stop: moved(part.stop) };
        await write(rowsOf(cube, columns, region, toScalars(viewRegion(block, part))));
      }
    }
  }
  return cubes.map((cube) => ({
    name: cube.varName ?? cube.name,
    units: cube.units,
    details: [`${size(cube.shape)} rows`],
  }));
}
