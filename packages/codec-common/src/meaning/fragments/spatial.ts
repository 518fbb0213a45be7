import { definedCodes } from "../partial-metadata";
import { numberKey } from "../header-keys";
import { methodOfStatistic, STATISTIC, statisticOfMethod } from "../statistics";
import type { TemplateFragment } from "./fragment";

/** A statistic of the source grid's points around each point (template 4.15). */
export const spatial: TemplateFragment = {
  trigger: "spatialProcessing",
  keys: ["statisticalProcess", "spatialProcessing", "numberOfPointsUsed"],
  read(keys) {
    const statistic = numberKey(keys, "statisticalProcess") ?? STATISTIC.missing;
    const method = { method: methodOfStatistic(statistic), coordinates: ["area"] };
    return {
      innerMethods: statistic === STATISTIC.missing ? [] : [method],
      codes: definedCodes({
        GRIB_spatialProcessing: numberKey(keys, "spatialProcessing") ?? 255,
        GRIB_numberOfPointsUsed: numberKey(keys, "numberOfPointsUsed"),
      }),
    };
  },
  write(view) {
    const spatialProcessing = view.numberCode("spatialProcessing");
    if (spatialProcessing === undefined) return undefined;
    const [innermost] = view.cube.cellMethods;
    const [method] = view.takeMethods(["area"], (candidate) => candidate === innermost);
    const keys = {
      statisticalProcess: (method && statisticOfMethod(method.method)) ?? STATISTIC.missing,
      spatialProcessing,
      numberOfPointsUsed: view.numberCode("numberOfPointsUsed") ?? null,
    };
    return () => keys;
  },
};
