import { elementwise, linear, where } from "@grib/array";
import { statesFrame } from "@grib/codes/internal";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible } from "@grib/units";
import { alignCubes } from "../arithmetic/align";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { haveSameMethods } from "../arithmetic/methods";
import { rotateWinds } from "../cartography/vectors/winds";
import { componentOf } from "../regridding/vectors/pairs";
import { shortName } from "../shared/short-name";
import { isStatistic, withNamedHeight } from "./near-surface";

/** Whether two cubes are, by their names, the two components of one wind, in either order. */
export function isWindPair(a: Cube, b: Cube): boolean {
  const [first, second] = [a, b].map(componentOf);
  const isWind = ({ standardName, longName = "", varName = "", units }: Cube): boolean =>
    areConvertible(units, "m s-1") &&
    (standardName
      ? /^(x|y|(grid_)?(east|north)ward)_wind$/.test(standardName)
      : /wind comp|component of wind/i.test(longName) || /^[uv]10+$/.test(varName));
  return (
    !!first &&
    !!second &&
    first.family === second.family &&
    first.axis !== second.axis &&
    isWind(a) &&
    isWind(b)
  );
}

function components(u: Cube, v: Cube) {
  const names = `${shortName(u)} and ${shortName(v)}`;
  const throwMismatch = (reason: string): never => {
    throw new GribError("mismatch", `${names} ${reason}`);
  };
  const [first, second] = [u, v].map(componentOf);
  [u, v].forEach(requireGridPoints);
  if (![u, v].every(({ units }) => areConvertible(units, "m s-1"))) {
    throwMismatch(`are in ${u.units} and ${v.units}, and a wind needs speeds`);
  }
  if (first && second && first.axis === second.axis) throwMismatch("point the same way");
  if (first && second && first.isGridRelative !== second.isGridRelative) {
    throwMismatch("are not at right angles: only one is along an axis of the grid");
  }
  if (!haveSameMethods([u, v])) throwMismatch("have been through different statistics");
  const sources = [withNamedHeight(u), withNamedHeight(convertUnits(v, u.units))];
  return { sources, ...alignCubes(sources, { strict: true }) };
}

/**
 * The wind speed, at the components' level. From means of components it is only the speed of the
 * mean wind, which is less than the mean speed: that result gets no standard name, and a warning.
 */
export function windSpeed(u: Cube, v: Cube, { onWarning }: WarningOptions = {}): Cube {
  const { sources, domain, arrays } = components(u, v);
  const values = { data: elementwise("hypot", arrays[0], arrays[1]), units: u.units };
  if (!isStatistic(u)) {
    const names = { standardName: "wind_speed", longName: "Wind speed", varName: "ws" };
    return derivedCube(domain, sources, { ...values, ...names, cellMethods: u.cellMethods });
  }
  const method = u.cellMethods.at(-1)?.method;
  const message = `the speed of the ${method} wind is not the ${method} wind speed; for that, take the speed first`;
  onWarning?.({ code: "derived-from-statistics", message });
  return derivedCube(domain, sources, { ...values, longName: `speed of the ${method} wind` });
}

/** Components that point east and north. On a turned grid they must say which way they point. */
function towardsEarth(u: Cube, v: Cube): readonly [Cube, Cube] {
  const own = componentOf(u);
  if (own?.axis === 1 || componentOf(v)?.axis === 0) {
    throw new GribError("mismatch", `give the eastward component first, not ${shortName(u)}`);
  }
  const isTurned = u.coordinates.some(
    ({ crs, axis, name, dimensions }) =>
      (crs && crs.kind !== "latitude_longitude") ||
      /^(grid_l|projection_)/.test(name) ||
      (axis === "Y" && dimensions.length > 1),
  );
  if (!isTurned) return [u, v];
  const isStated = u.standardName !== undefined || statesFrame(u) || own?.isGridRelative;
  if (own && isStated) return own.isGridRelative ? rotateWinds(u, v, "earth") : [u, v];
  const advice =
    "give them the standard names x_wind and y_wind, or eastward_wind and northward_wind";
  const reason = `${shortName(u)} and ${shortName(v)} may point along their grid or east and north`;
  throw new GribError("ambiguous", `${reason}; ${advice}`);
}

/**
 * Where the wind blows from, in degrees clockwise from true north, from 0 up to 360. Components
 * along a grid's axes are turned first. A calm has no direction, and is missing.
 */
export function windDirection(u: Cube, v: Cube): Cube {
  const { sources } = components(u, v);
  const { domain, arrays } = alignCubes(towardsEarth(sources[0], sources[1]), { strict: true });
  const [east, north] = arrays.map((array) => linear(array, 1, 0, "float64"));
  const degrees = elementwise(
    "modulo",
    linear(elementwise("atan2", east, north), 180 / Math.PI, 180),
    360,
  );
  const isMean = u.cellMethods.every(({ method }) => method === "mean" || method === "point");
  if (!isMean) {
    throw new GribError(
      "mismatch",
      "only instants or means of the components give a wind direction",
    );
  }
  return derivedCube(domain, sources, {
    data: where(elementwise("or", east, north), degrees, null),
    standardName: "wind_from_direction",
    longName: "Wind direction",
    varName: "wdir",
    units: "degree",
    cellMethods: u.cellMethods.map((each) =>
      each.method === "mean" ? { ...each, comment: "of vectors" } : each,
    ),
  });
}
