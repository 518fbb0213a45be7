import type { Reducer } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { collapse } from "../collapse/collapse";
import type { StatisticOptions } from "../collapse/options";
import type { Statistic } from "../collapse/statistic";
import { fromFunction } from "../reducers/order";

/** A statistic of your own. */
export interface Aggregator {
  /** One word, for the cell method and the result's names. */
  readonly name: string;
  /** Default: the cube's. */
  readonly units?: string;
  /**
   * A function of one result's valid values, in the order of the axis, and their weights, which are
   * 1 unless weights are asked for. It may change both arrays but not keep them. Or a `Reducer` from
   * `@grib/array` with one output, which needs no room for all the values.
   */
  readonly reduce: ((values: Float64Array, weights: Float64Array) => number) | Reducer;
}

/** Takes a statistic of your own. The result has a new name, and none of the cube's codes. */
export function aggregate(
  cube: Cube,
  { name, units, reduce }: Aggregator,
  options: StatisticOptions = {},
): Cube {
  if (typeof name !== "string" || !/^[^\s:()]+$/.test(name)) {
    throw new GribError("invalid-argument", `a statistic's name is one word, not "${name}"`);
  }
  if (typeof reduce !== "function" && reduce.outputs !== undefined) {
    throw new GribError("invalid-argument", `the reducer of ${name} must have one output`);
  }
  const statistic: Statistic = {
    method: name,
    weighs: "asked",
    suits: "any",
    reducer: ({ weighted }) =>
      typeof reduce === "function" ? fromFunction(reduce, weighted) : reduce,
    meaning: () => ({ units, longName: `${name} of ${cube.name}` }),
  };
  return collapse(cube, [statistic], options)[0];
}
