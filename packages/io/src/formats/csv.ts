import { size } from "@grib/array";
import type { Scalar } from "@grib/array";
import { decodeTimes, formatCellMethods, loadCoordinates } from "@grib/model";
import type { ByteSink, Coordinate, Cube, WriteOptions, WrittenCube } from "@grib/model";
import { clockOf, localDate, offsetSuffix } from "@grib/model/internal";
import { formatDate, readableUnits } from "@grib/units";
import { cubeRows, positionColumns } from "../rows";
import type { Column } from "../rows";
import { float32Text } from "./float-text";

/** Text that stays text: quoted as RFC 4180 says, and never taken for a formula by a spreadsheet. */
function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The shortest digits that give back a stored number. Missing is empty. */
function csvValue(value: Scalar | null | undefined, isSingle: boolean): string {
  if (typeof value === "string") return csvText(value);
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  return isSingle && typeof value === "number" ? float32Text(value) : String(value);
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

function constant(name: string, text: string): Column {
  const cell = csvText(text);
  return { name, dimensions: [], cell: () => cell };
}

function columnsOf(cube: Cube): Column[] {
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
    ...(cube.findCoordinate("latitude") ? [] : positionColumns(cube)),
    ...unlabelled.map((name) => ({ name, dimensions: [name], cell: String })),
  ];
}

/** Joins neighbouring columns that vary along the same axes or none, to leave a row few cells. */
function joinColumns(columns: readonly Column[]): Column[] {
  const joined: Column[] = [];
  for (const next of columns) {
    const last = joined.at(-1);
    const varying = [last, next].filter((column) => column?.dimensions.length);
    if (!last || (varying.length === 2 && !sameAxes(last, next))) {
      joined.push(next);
      continue;
    }
    const text = ({ dimensions, cell }: Column, index: number) =>
      cell(dimensions.length ? index : 0);
    joined[joined.length - 1] = {
      name: last.name,
      dimensions: varying[0]?.dimensions ?? [],
      cell: (index) => [text(last, index), text(next, index)].join(),
    };
  }
  return joined;
}

function sameAxes({ dimensions: a }: Column, { dimensions: b }: Column): boolean {
  return a.length === b.length && a.every((name, axis) => name === b[axis]);
}

function linesOf(rows: readonly string[][]): string {
  let text = "";
  for (const cells of rows) {
    for (let i = 0; i < cells.length - 1; i++) text += cells[i] + ",";
    text += cells[cells.length - 1] + "\n";
  }
  return text;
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
    const columns = joinColumns(
      names.map(
        (name) => tables[index].find((column) => column.name === name) ?? constant(name, ""),
      ),
    );
    const isSingle = cube.dtype === "float32";
    const value = (scalar: Scalar) => csvValue(scalar, isSingle);
    for await (const rows of cubeRows(cube, { ...options, columns, value })) {
      await write(linesOf(rows));
    }
  }
  return cubes.map((cube) => ({
    name: cube.varName ?? cube.name,
    units: cube.units,
    details: [`${size(cube.shape)} rows`],
  }));
}
