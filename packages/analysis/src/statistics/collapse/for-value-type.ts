import { option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { horizontalAxes } from "../../shared/horizontal-axes";
import { meaningless, valueTypeOf, turnOf } from "../../shared/value-type";
import { directions } from "../reducers/sums";
import { shortName } from "../../shared/short-name";
import type { StatisticOptions } from "./options";
import type { Statistic } from "./statistic";

/** The form of a statistic that suits a cube's values. Refuses one that means nothing for them. */
export function forValueType(
  statistic: Statistic,
  cube: Cube,
  options: StatisticOptions & { reduced: readonly string[] },
): Statistic {
  const { method, suits, ofDirections } = statistic;
  if (cube.dtype === "string")
    throw meaningless(cube, method, ["texts", "statistics need numbers"]);
  if (cube.coordinates.some(({ grid }) => grid?.kind === "spectral")) {
    const isAcross = horizontalAxes(cube).some((name) => options.reduced.includes(name));
    if (isAcross || (suits !== "linear" && suits !== "any")) {
      const what = isAcross ? `${method} over an area` : method;
      throw meaningless(cube, what, ["spectral coefficients", "transform them to a grid first"]);
    }
  }
  const valueType = valueTypeOf(cube, options);
  if (valueType === "number" || suits === "labels" || suits === "any") return statistic;
  const override = `or say ${option("treatAs", "number")}`;
  if (valueType === "category") {
    throw meaningless(cube, method, [
      "codes of categories",
      `take the mode, a count or a proportion, ${override}`,
    ]);
  }
  if (!ofDirections) {
    throw meaningless(cube, method, [
      "directions",
      `take the mean or the standard deviation, ${override}`,
    ]);
  }
  const reducer = { ...directions, turn: turnOf(cube), spread: ofDirections === "spread" };
  const message = `${shortName(cube)} holds directions, which were taken as unit vectors`;
  options.onWarning?.({ code: "directions", severity: "note", message });
  return {
    ...statistic,
    keepsError: false,
    reducer: () => reducer,
    meaning: () => ({ comment: "of unit vectors" }),
  };
}
