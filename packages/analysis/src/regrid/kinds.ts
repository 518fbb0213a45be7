import { cast, elementwise, isFloat, lazy, linear, where } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { DEGREE } from "@grib/geo";
import type { Cube } from "@grib/model";

/** Whether a cube's values are codes, between which nothing lies. */
export function isCategorical({
  flags,
  dtype,
  units,
  standardName,
  longName,
  attributes,
}: Cube): boolean {
  return (
    flags !== undefined ||
    dtype === "bool" ||
    /(code|flag) table/i.test(`${units} ${String(attributes.GRIB_units)}`) ||
    /(_type|_category|_classification|_flag|^region)$/.test(standardName ?? "") ||
    /^(type of|categorical) |\b(type|category|flag)( \(.*\))?$/i.test(longName ?? "")
  );
}

/** Whether a cube's values are compass directions in degrees, in which 359 is next to 0. */
export function isDirection({ standardName, longName, units }: Cube): boolean {
  const name = `${standardName} ${longName}`;
  return (
    /^deg(ree)?s?([ _]?(true|T))?$/i.test(units) &&
    /direction(?![a-z])/i.test(name) &&
    !/spread|width|deviation|shear/i.test(name)
  );
}

/** Moves directions as unit vectors. The result is from 0 up to 360. */
export function moveDirections(
  degrees: AnyArray,
  move: (values: AnyArray) => LazyArray,
): LazyArray {
  const angle = linear(lazy(degrees), DEGREE, 0, "float64");
  const mean = elementwise(
    "atan2",
    move(elementwise("sin", angle)),
    move(elementwise("cos", angle)),
  );
  const wrapped = cast(
    elementwise("modulo", linear(mean, 1 / DEGREE), 360),
    isFloat(degrees.dtype) ? degrees.dtype : "float64",
  );
  // Just west of north can round up to 360.
  return where(elementwise("greaterEqual", wrapped, 360), 0, wrapped);
}
