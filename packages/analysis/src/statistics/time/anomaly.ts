import { elementwise, maskInvalid, reducers } from "@grib/array";
import { withoutIdentity } from "@grib/model";
import type { Cube } from "@grib/model";
import { differenceUnits } from "@grib/units";
import { differenceMark } from "../../shared/temperature-sense";
import { suffixed } from "../collapse/describe";
import { spread } from "../reducers/moments";
import type { AnomalyOptions } from "./anomaly-base";
import { normalsOf } from "./normals";

/** The anomalies for which CF has a name. */
const NAMED = [
  "air_temperature",
  "air_pressure",
  "geopotential_height",
  "surface_temperature",
  "sea_water_temperature",
  "brightness_temperature",
];

/**
 * Each value's departure from the mean of its month, day, season or hour in a base period, which by
 * default is the whole series. Running totals are differenced first.
 */
export function anomaly(cube: Cube, options: AnomalyOptions = {}): Cube {
  const normals = normalsOf(cube, options);
  const { values } = normals;
  const departure = elementwise("subtract", values.data, normals.normal(reducers.mean));
  const { standardize } = options;
  const deviation = { ...spread, root: true };
  const isNamed = !standardize && NAMED.includes(cube.standardName ?? "");
  const result = withoutIdentity(values, {
    data: standardize
      ? maskInvalid(elementwise("divide", departure, normals.normal(deviation)))
      : departure,
    standardName: isNamed ? `${cube.standardName}_anomaly` : undefined,
    longName: `${standardize ? "standardized " : ""}anomaly of ${cube.longName ?? cube.name}`,
    varName: suffixed(cube, "anomaly"),
    units: standardize ? "1" : differenceUnits(cube.units),
  });
  const attributes = {
    ...result.attributes,
    ...differenceMark(result.units),
    anomaly_base: normals.description,
  };
  return normals.restore(result.with({ attributes }));
}
