import { unrepresentable } from "../../writing/unrepresentable";
import { axisOf, named } from "../partial-metadata";
import { numberKey } from "../header-keys";
import type { TemplateFragment } from "./fragment";

const MEDIAN = 50;

/** A percentile of a distribution. */
export const percentile: TemplateFragment = {
  trigger: "percentileValue",
  keys: ["percentileValue"],
  read: (keys) => ({
    axes: [axisOf(named("percentile", "%"), numberKey(keys, "percentileValue") ?? NaN)],
  }),
  write(view) {
    const reader = view.take(({ name }) => name.startsWith("percentile"));
    const wanted = reader ? "percentile" : "median";
    const methods = view.takeMethods(["realization"], ({ method }) => method === wanted);
    if (!reader) return methods.length > 0 ? () => ({ percentileValue: MEDIAN }) : undefined;
    return (field) => {
      const value = reader.number(field);
      if (Number.isInteger(value)) return { percentileValue: value };
      throw unrepresentable(`GRIB has whole percentiles only, not ${value}`);
    };
  },
};

/** One of the values that cut a distribution into equal parts. */
export const quantile: TemplateFragment = {
  trigger: "quantileValue",
  keys: ["totalNumberOfQuantiles", "quantileValue"],
  read(keys) {
    const total = numberKey(keys, "totalNumberOfQuantiles") ?? 0;
    const coordinate = named("quantile_number", "1", { GRIB_totalNumberOfQuantiles: total });
    return { axes: [axisOf(coordinate, numberKey(keys, "quantileValue") ?? NaN)] };
  },
  write(view) {
    const reader = view.take("quantile_number");
    if (!reader) return undefined;
    const totalNumberOfQuantiles = reader.attribute("GRIB_totalNumberOfQuantiles") ?? null;
    return (field) => ({ totalNumberOfQuantiles, quantileValue: reader.number(field) });
  },
};
