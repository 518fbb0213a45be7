import { broadcastTo, dense, reshape, toFloat64, transpose } from "@grib/array";
import type { RunOptions } from "@grib/array";
import { decodeTimes, formatCellMethods, loadCoordinates, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { briefDate, clockOf } from "@grib/model/internal";
import { formatUtcOffset, readableUnits } from "@grib/units";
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

/** For each value of the cube in turn, which of a coordinate's points it has. */
function pointNumbers({ dimensions, shape, size }: Coordinate, cube: Cube): Float64Array {
  const numbers = dense(
    Float64Array.from({ length: size }, (_, i) => i),
    shape,
  );
  const order = cube.dimensions.map((name) => dimensions.indexOf(name));
  const ownAxes = order.filter((axis) => axis >= 0);
  const lengths = order.map((axis) => shape[axis] ?? 1);
  return toFloat64(broadcastTo(reshape(transpose(numbers, ownAxes), lengths), cube.shape));
}

/** A cube as a heading and a row for each value. */
export async function cubeTable(lazyCube: Cube, options: RunOptions): Promise<string> {
  const cube = await loadCoordinates(lazyCube);
  const columns = cube.coordinates
    .filter(({ dimensions, grid }) => dimensions.length > 0 && !grid)
    .map((coordinate) => ({
      name: coordinate.name,
      labels: labelsOf(coordinate),
      at: pointNumbers(coordinate, cube),
    }));
  const scalars = cube.coordinates
    .filter(({ dimensions }) => dimensions.length === 0)
    .map((coordinate) => coordinate.toString());
  const rows = Array.from(toFloat64(await cube.read(options)), (value, i) => [
    ...columns.map(({ labels, at }) => labels[at[i]]),
    formatNumber(value),
  ]);
  const time = timeCoordinate(cube);
  const offset = time?.dimensions.length ? clockOf(time).offset : 0;
  const clock = offset !== 0 && `dates at UTC${formatUtcOffset(offset)}`;
  const heading = [cube.name, formatCellMethods(cube.cellMethods), ...scalars, clock]
    .filter(Boolean)
    .join("; ");
  const names = [
    ...columns.map(({ name }) => name),
    `${cube.varName ?? "value"} (${readableUnits(cube.units)})`,
  ];
  return alignRows([[heading]]) + alignRows([names, ...rows]);
}
