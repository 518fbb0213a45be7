import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { isValidUnit, parseUnit } from "@grib/units";
import { directions } from "../reducers/sums";
import { shortName } from "../time/study";
import { horizontalAxes } from "./axes";
import type { StatisticOptions } from "./options";
import type { Statistic } from "./statistic";

const ANGLES = /^(deg|rad)[a-z]*( true)?$/i;
const TEMPERATURES = /^deg(rees?)?[CFKR]$/i;
/** ECMWF's tables give these codes no unit that would show them to be codes. */
const TYPES = /^(soil type|type of (low|high) vegetation|(precipitation|vegetation) type)\b/i;

function isDirection({
  standardName = "",
  longName = "",
  varName = "",
  units,
  cellMethods,
}: Cube): boolean {
  if (!ANGLES.test(units) || TEMPERATURES.test(units)) return false;
  if (cellMethods.some(({ method }) => method === "standard_deviation")) return false;
  const names = `${standardName.replaceAll("_", " ")} ${longName}`;
  return (
    (/\bdirection\b/i.test(names) && !/spread|width|deviation/i.test(names)) ||
    /^(mwd|(10|100)?wdir)$/.test(varName)
  );
}

/** Whether a cube's values are plain numbers, compass directions, or codes for categories. */
function natureOf(cube: Cube, { treatAs }: Pick<StatisticOptions, "treatAs">) {
  if (treatAs !== undefined && !["number", "direction", "category"].includes(treatAs)) {
    throw new GribError(
      "invalid-argument",
      `treatAs is number, direction or category, not ${treatAs}`,
    );
  }
  if (treatAs) return treatAs;
  const isCodes =
    isValidUnit(cube.units) &&
    parseUnit(cube.units).kind === "no-unit" &&
    !/^(-|none)$/i.test(cube.units);
  if (cube.flags || isCodes || TYPES.test(cube.longName ?? "")) return "category";
  return isDirection(cube) ? "direction" : "number";
}

/** The error for a statistic that means nothing for a cube. */
export function meaningless(
  cube: Cube,
  method: string,
  [what, advice]: readonly [string, string],
): GribError {
  return new GribError(
    "unsupported",
    `${shortName(cube)} holds ${what}, which have no ${method.replaceAll("_", " ")}; ${advice}`,
  );
}

/** Refuses directions and categories, for something that plain numbers alone have. */
export function checkNumbers(
  cube: Cube,
  method: string,
  options: Pick<StatisticOptions, "treatAs">,
): void {
  const nature = natureOf(cube, options);
  if (nature === "number") return;
  const what = nature === "direction" ? "directions" : "codes of categories";
  throw meaningless(cube, method, [what, "to use them as they are, say --treat-as number"]);
}

/** The form of a statistic that suits a cube's values. Refuses one that means nothing for them. */
export function suited(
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
  const nature = natureOf(cube, options);
  if (nature === "number" || suits === "labels" || suits === "any") return statistic;
  const override = "or say --treat-as number";
  if (nature === "category") {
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
  const turn = /^rad/i.test(cube.units) ? 2 * Math.PI : 360;
  const reducer = { ...directions, turn, spread: ofDirections === "spread" };
  const message = `${shortName(cube)} holds directions, which were taken as unit vectors`;
  options.onWarning?.({ code: "directions", severity: "note", message });
  return {
    ...statistic,
    keepsError: false,
    reducer: () => reducer,
    meaning: () => ({ comment: "of unit vectors" }),
  };
}
