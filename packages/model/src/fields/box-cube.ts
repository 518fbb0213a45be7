import { size } from "@grib/array";
import { Cube } from "../cube/cube";
import type { Origin } from "../cube/metadata";
import type { Box } from "./arrange";
import type { Field } from "./field";
import { fieldArray } from "./field-array";
import {
  axisCoordinates,
  forecastCoordinates,
  releaseCoordinate,
  timeCoordinate,
} from "./field-coordinates";
import type { Along } from "./field-coordinates";
import { axisOrders, byReferenceTime, byStep, byTime, rank, scalarOffsets } from "./positions";
import type { FieldOrder, Ranking } from "./positions";

const PLACES = { member: 0, time: 1, other: 2, level: 3 };

interface Axis extends Ranking {
  readonly name: string;
  readonly place: number;
}

/** Each field's row-major position on some axes. */
function positionsOn(axes: readonly Axis[], count: number): Int32Array {
  const positions = new Int32Array(count);
  for (const { ranks, examples } of axes) {
    for (let i = 0; i < count; i++) positions[i] = positions[i] * examples.length + ranks[i];
  }
  return positions;
}

/** A field for each point of some axes; the least final one, so that a label errs towards doubt. */
function along(axes: readonly Axis[], fields: readonly Field[]): Along {
  const long = axes.filter((axis) => axis.examples.length > 1);
  const shape = long.map((axis) => axis.examples.length);
  const dimensions = long.map((axis) => axis.name);
  const isOneEach = long.length === 1 && shape[0] === fields.length;
  if (isOneEach) return { dimensions, shape, fields: long[0].examples };
  const chosen = new Array<Field>(size(shape));
  positionsOn(long, fields.length).forEach((position, index) => {
    const rankSoFar = position in chosen ? (chosen[position].release?.rank ?? 0) : -Infinity;
    if ((fields[index].release?.rank ?? 0) > rankSoFar) chosen[position] = fields[index];
  });
  return { dimensions, shape, fields: chosen };
}

function originOf(fields: readonly Field[]): Origin {
  const files = new Set<string>();
  let bitsPerValue = 0;
  let packingError = 0;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (i === 0 || field.source !== fields[i - 1].source) files.add(field.source.name);
    bitsPerValue = Math.max(bitsPerValue, field.bitsPerValue);
    packingError = Math.max(packingError, field.packingError);
  }
  return {
    ...fields[0].description.metadata.origin,
    files: [...files],
    bitsPerValue,
    packingError,
  };
}

/** The cube of a box. Its axes come in a fixed order, whatever the order of the fields. */
export function boxCube({ fields, runsBySteps }: Box): Cube {
  const { description } = fields[0];
  const domain = description.domain();
  const own = axisOrders(description.axes).map((order, index): Axis => {
    const { role, coordinates } = description.axes[index];
    return { name: coordinates[0].name, place: PLACES[role], ...rank(fields, order) };
  });
  const timeOrders: Record<string, FieldOrder> = runsBySteps
    ? { forecast_reference_time: byReferenceTime, forecast_period: byStep }
    : { time: byTime };
  const temporal = Object.entries(timeOrders).map(([name, order]): Axis => ({
    name,
    place: PLACES.time,
    ...rank(fields, order),
  }));

  const all = along(
    [...own, ...temporal].sort((a, b) => a.place - b.place),
    fields,
  );
  const times = all.fields.length === temporal[0].examples.length ? all : along(temporal, fields);
  const [runs, steps] = runsBySteps
    ? temporal.map((axis) => along([axis], fields))
    : [times, times];
  const offsets = scalarOffsets(description.axes);
  return new Cube({
    ...description.metadata,
    origin: originOf(fields),
    data: fieldArray(all.fields, all.shape),
    dimensions: [...all.dimensions, ...domain.dimensions],
    coordinates: [
      ...timeCoordinate(times),
      ...forecastCoordinates(runs, steps),
      ...releaseCoordinate(times),
      ...description.axes.flatMap((axis, i) =>
        axisCoordinates(axis, offsets[i], along([own[i]], fields)),
      ),
      ...domain.coordinates,
    ],
  });
}
