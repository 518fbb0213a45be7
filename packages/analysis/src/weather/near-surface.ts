import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { withoutLevelCodes } from "../arithmetic/derived";

/** ECMWF's names that state a height, which its netCDF files give no coordinate for. */
const HEIGHT_IN_NAME = /^(?:(10|100|200)[uv]|[uv](10|100)m?|(2)[td]|[td](2)m)$/;

/** Gives a cube such as `u10` or `t2m` the height that its name states, if it has no level. */
export function withNamedHeight(cube: Cube): Cube {
  const metres = HEIGHT_IN_NAME.exec(cube.varName ?? "")
    ?.slice(1)
    .find(Boolean);
  if (metres === undefined || cube.findCoordinate({ axis: "Z" })) return cube;
  const attributes = { positive: "up" };
  const height = new Coordinate({
    standardName: "height",
    units: "m",
    points: Number(metres),
    attributes,
  });
  return withoutLevelCodes(cube).withCoordinate(height);
}

/** Whether a cube holds statistics, from which a nonlinear function gives no such statistic. */
export function isStatistic({ cellMethods }: Cube): boolean {
  return cellMethods.some(({ method }) => method !== "point");
}
