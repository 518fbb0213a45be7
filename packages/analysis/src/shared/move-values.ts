import { cast, elementwise, linear, where } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import { isCategorical, isDirection, turnOf } from "./value-type";

/** The method asked for; but `nearest` for codes, such as soil types, with a note. */
export function methodFor<Method extends string | undefined>(
  cube: Cube,
  asked: Method,
  { onWarning }: WarningOptions,
): Method | "nearest" {
  if (asked === "nearest" || !isCategorical(cube)) return asked;
  const message = `${cube.name} holds categories, so it takes its nearest value`;
  onWarning?.({ code: "categorical", severity: "note", message });
  return "nearest";
}

/**
 * A cube's values after some weighted mean, which `method` names. Compass directions go as unit
 * vectors, and come back from 0 up to a full turn.
 */
export function moveValues(
  cube: Cube,
  move: (values: AnyArray) => LazyArray,
  method?: string,
): LazyArray {
  if (method === "nearest" || !isDirection(cube)) return move(cube.data);
  const turn = turnOf(cube);
  const angle = linear(cube.data, (2 * Math.PI) / turn, 0, "float64");
  const mean = elementwise(
    "atan2",
    move(elementwise("sin", angle)),
    move(elementwise("cos", angle)),
  );
  const wrapped = cast(
    elementwise("modulo", linear(mean, turn / (2 * Math.PI)), turn),
    isFloat(cube.dtype) ? cube.dtype : "float64",
  );
  // Just west of north can round up to a full turn.
  return where(elementwise("greaterEqual", wrapped, turn), 0, wrapped);
}
