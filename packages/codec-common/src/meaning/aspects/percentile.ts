import { unstatable } from "../../writing/unstatable";
import { axisOf, named } from "../facet";
import { numberKey } from "../header-keys";
import type { Aspect } from "./aspect";

const MEDIAN = 50;

/** A percentile of a distribution. */
export const percentile: Aspect = {
  trigger: "percentileValue",
  keys: ["percentileValue"],
  read: (keys) => ({
    axes: [axisOf(named("percentile", "%"), numberKey(keys, "percentileValue") ?? NaN)],
  }),
  write(view) {
    const track = view.take(({ name }) => name.startsWith("percentile"));
    const wanted = track ? "percentile" : "median";
    const methods = view.takeMethods(["realization"], ({ method }) => method === wanted);
    if (!track) return methods.length > 0 ? () => ({ percentileValue: MEDIAN }) : undefined;
    return (field) => {
      const value = track.number(field);
      if (Number.isInteger(value)) return { percentileValue: value };
      throw unstatable(`GRIB has whole percentiles only, not ${value}`);
    };
  },
};

/** One of the values that cut a distribution into equal parts. */
export const quantile: Aspect = {
  trigger: "quantileValue",
  keys: ["totalNumberOfQuantiles", "quantileValue"],
  read(keys) {
    const total = numberKey(keys, "totalNumberOfQuantiles") ?? 0;
    const coordinate = named("quantile_number", "1", { GRIB_totalNumberOfQuantiles: total });
    return { axes: [axisOf(coordinate, numberKey(keys, "quantileValue") ?? NaN)] };
  },
  write(view) {
    const track = view.take("quantile_number");
    if (!track) return undefined;
    const totalNumberOfQuantiles = track.attribute("GRIB_totalNumberOfQuantiles") ?? null;
    return (field) => ({ totalNumberOfQuantiles, quantileValue: track.number(field) });
  },
};
