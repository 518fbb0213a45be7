import type { RunOptions, Scalar } from "@grib/array";
import { cubeRows } from "@grib/io/rows";
import { decodeTimes, formatCellMethods, loadCoordinates, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { briefDate, clockOf, zoneName } from "@grib/model/internal";
import { readableUnits } from "@grib/units";
import { alignRows, formatNumber } from "../terminal/text";

function labelsOf(coordinate: Coordinate): readonly string[] {
  if (coordinate.isText) return coordinate.labels;
  if (!coordinate.calendar) return Array.from(coordinate.values, formatNumber);
  const { points, bounds } = decodeTimes(coordinate);
  const clock = clockOf(coordinate);
  const date = (seconds: number) => (Number.isNaN(seconds) ? "" : briefDate(seconds, clock));
  return Array.from(points, (point, i) =>
    bounds ? `${date(bounds[2 * i])}/${date(bounds[2 * i + 1])}` : date(point),
  );
}

/** A cube as a heading and a row for each value. */
export async function cubeTable(lazyCube: Cube, options: RunOptions): Promise<string> {
  const cube = await loadCoordinates(lazyCube);
  const columns = cube.coordinates
    .filter(({ dimensions, grid }) => dimensions.length > 0 && !grid)
    .map((coordinate) => {
      const { name, dimensions } = coordinate;
      const labels = labelsOf(coordinate);
      return { name, dimensions, cell: (index: number) => labels[index] };
    });
  const scalars = cube.coordinates
    .filter(({ dimensions }) => dimensions.length === 0)
    .map((coordinate) => coordinate.toString());
  const value = (scalar: Scalar) =>
    typeof scalar === "string" ? scalar : formatNumber(Number(scalar ?? NaN));
  const rows: string[][] = [];
  for await (const batch of cubeRows(cube, { ...options, columns, value })) rows.push(...batch);
  const time = timeCoordinate(cube);
  const own = time?.dimensions.length ? clockOf(time) : undefined;
  const clock = own && own.zone !== 0 && `dates at ${zoneName(own)}`;
  const heading = [cube.name, formatCellMethods(cube.cellMethods), ...scalars, clock]
    .filter(Boolean)
    .join("; ");
  const names = [
    ...columns.map(({ name }) => name),
    `${cube.varName ?? "value"} (${readableUnits(cube.units)})`,
  ];
  return alignRows([[heading]]) + alignRows([names, ...rows]);
}
