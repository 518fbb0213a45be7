import { dense } from "@grib/array";
import { EPOCH_SECONDS } from "@grib/units";
import { Coordinate } from "../coordinates/coordinate";
import type { Field, FieldAxis } from "./field";

const HOUR = 3600;

/** A place among a cube's leading axes, with a field for each of its points in row-major order. */
export interface Along {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly fields: readonly Field[];
}

/** The same place reduced to a scalar, where a value is the same all along it. */
function collapsed(along: Along, valueOf: (field: Field) => unknown): Along {
  const value = valueOf(along.fields[0]);
  const varies = along.fields.some((field) => valueOf(field) !== value);
  return varies ? along : { dimensions: [], shape: [], fields: [along.fields[0]] };
}

function pointsAlong({ fields, shape }: Along, valueOf: (field: Field) => number) {
  const values = new Float64Array(fields.length);
  fields.forEach((field, index) => (values[index] = valueOf(field)));
  return dense(values, shape);
}

function boundsAlong({ fields, shape }: Along, boundOf: (field: Field, side: number) => number) {
  const values = new Float64Array(fields.length * 2);
  for (let i = 0; i < values.length; i++) values[i] = boundOf(fields[i >> 1], i & 1);
  return values.some(Number.isNaN) ? undefined : dense(values, [...shape, 2]);
}

function labelsAlong({ fields, shape }: Along, valueOf: (field: Field) => string | number) {
  return dense(
    fields.map((field) => String(valueOf(field))),
    shape,
  );
}

/** The coordinates of one of a description's axes. `offsets` says where each is in `scalars`. */
export function axisCoordinates(
  axis: FieldAxis,
  offsets: readonly number[],
  along: Along,
): Coordinate[] {
  return axis.coordinates.map(({ name, bounded, ...metadata }, index) => {
    const at = offsets[index];
    const isText = typeof along.fields[0].scalars[at] === "string";
    return new Coordinate({
      name,
      ...metadata,
      dimensions: along.dimensions,
      points: isText
        ? labelsAlong(along, (field) => field.scalars[at])
        : pointsAlong(along, (field) => Number(field.scalars[at])),
      bounds: bounded
        ? boundsAlong(along, (field, side) => Number(field.scalars[at + 1 + side]))
        : undefined,
    });
  });
}

/** Valid time, with bounds for intervals. None for fields without a time. */
export function timeCoordinate(along: Along): Coordinate[] {
  const [{ time, interval, description }] = along.fields;
  if (Number.isNaN(time)) return [];
  return [
    new Coordinate({
      standardName: "time",
      units: EPOCH_SECONDS,
      calendar: description.calendar,
      dimensions: along.dimensions,
      points: pointsAlong(along, (field) => field.time),
      bounds: interval
        ? boundsAlong(along, (field, side) => (side ? field.end : field.start))
        : undefined,
      climatological: interval && description.climatological,
    }),
  ];
}

/** The start of each run, and the time since then. None unless every field has them. */
export function forecastCoordinates(runs: Along, steps: Along): Coordinate[] {
  if (runs.fields.some((field) => Number.isNaN(field.referenceTime))) return [];
  const starts = collapsed(runs, (field) => field.referenceTime);
  const reference = new Coordinate({
    standardName: "forecast_reference_time",
    units: EPOCH_SECONDS,
    calendar: runs.fields[0].description.calendar,
    dimensions: starts.dimensions,
    points: pointsAlong(starts, (field) => field.referenceTime),
  });
  const [{ time, interval }] = steps.fields;
  if (Number.isNaN(time)) return [reference];

  const hours = (field: Field, at: number) => (at - field.referenceTime) / HOUR;
  const sides = [
    (field: Field) => hours(field, field.start),
    (field: Field) => hours(field, field.end),
  ];
  const [byStart, byEnd] = sides.map((side) => collapsed(steps, side));
  const leads = byStart === steps ? byStart : byEnd;
  const period = new Coordinate({
    standardName: "forecast_period",
    units: "hours",
    dimensions: leads.dimensions,
    points: pointsAlong(leads, (field) => hours(field, field.time)),
    bounds: interval ? boundsAlong(leads, (field, side) => sides[side](field)) : undefined,
  });
  return [reference, period];
}

/** The label of each time's release, such as ERA5's `expver`. */
export function releaseCoordinate(times: Along): Coordinate[] {
  const name = times.fields.find((field) => field.release)?.release?.name;
  if (name === undefined) return [];
  const labelOf = (field: Field) => field.release?.label ?? "";
  const along = collapsed(times, labelOf);
  const points = labelsAlong(along, labelOf);
  return [new Coordinate({ longName: name, varName: name, dimensions: along.dimensions, points })];
}
