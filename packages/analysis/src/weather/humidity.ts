import { elementwise, linear } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { alignCubes } from "../arithmetic/align";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { shortName } from "../shared/short-name";
import { isStatistic, withNamedHeight } from "./near-surface";

// Saturation over water is proportional to exp(A (T − T0) / (T − B)), with Buck's (1981) constants.
const A = 17.502;
const B = 32.19;
const T0 = 273.16;

const isDewPoint = ({ standardName, varName = "" }: Cube): boolean =>
  standardName === "dew_point_temperature" || /^(2d|d2m|dpt)$/.test(varName);

/** Relative humidity over water, in percent, from temperature and dew point at one level. */
export function relativeHumidity(
  temperature: Cube,
  dewPoint: Cube,
  options: WarningOptions = {},
): Cube {
  if (isDewPoint(temperature) || dewPoint.standardName === "air_temperature") {
    const given = `${shortName(temperature)} and ${shortName(dewPoint)}`;
    throw new GribError("mismatch", `give the temperature and then the dew point, not ${given}`);
  }
  if (/depression/i.test(dewPoint.name)) {
    throw new GribError("mismatch", "subtract the dew point depression from the temperature first");
  }
  const sources = [temperature, dewPoint].map((cube) => withNamedHeight(convertUnits(cube, "K")));
  sources.forEach(requireGridPoints);
  const { domain, arrays } = alignCubes(sources, { strict: true });
  const [air, dew] = arrays.map((kelvin) =>
    elementwise("divide", A * (T0 - B), linear(kelvin, 1, -B, "float64")),
  );
  const values = {
    data: linear(elementwise("exp", elementwise("subtract", air, dew)), 100),
    units: "%",
  };
  if (!sources.some(isStatistic)) {
    const names = {
      standardName: "relative_humidity",
      longName: "Relative humidity",
      varName: "r",
    };
    return derivedCube(domain, sources, { ...values, ...names });
  }
  const message =
    "humidity from statistics of temperature is not that statistic of humidity; for that, take the humidity first";
  options.onWarning?.({ code: "derived-from-statistics", message });
  return derivedCube(domain, sources, {
    ...values,
    longName: "relative humidity from statistics of temperature",
  });
}
