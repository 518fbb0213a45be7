import { axisOf, definedCodes, named } from "../partial-metadata";
import { numberKey, readScaled, scaledNames, writeScaled } from "../header-keys";
import type { TemplateFragment } from "./fragment";

/** The coordinate that holds a probability's limit, or in its bounds both limits. */
export const THRESHOLD = "threshold";

type Limits = "lower" | "upper" | "both";

/** Code table 4.9: which limits count, and how the event is named. */
const EVENTS: Readonly<Record<number, readonly [limits: Limits, name: string] | undefined>> = {
  0: ["lower", "below threshold"],
  1: ["upper", "above threshold"],
  2: ["both", "between thresholds"],
  3: ["lower", "above threshold"],
  4: ["upper", "below threshold"],
  5: ["lower", "equal to threshold"],
  6: ["both", "above normal"],
  7: ["both", "near normal"],
  8: ["both", "below normal"],
  10: ["both", "within a quantile"],
};

function limitValues(limits: Limits, lower: number, upper: number): number[] {
  if (limits === "both") return [(lower + upper) / 2, lower, upper];
  const [stated, other] = limits === "lower" ? [lower, upper] : [upper, lower];
  return [Number.isNaN(stated) ? other : stated];
}

/** The probability of an event, in per cent. */
export const probability: TemplateFragment = {
  trigger: "probabilityType",
  keys: [
    "forecastProbabilityNumber",
    "totalNumberOfForecastProbabilities",
    "probabilityType",
    ...scaledNames("LowerLimit"),
    ...scaledNames("UpperLimit"),
  ],
  read(keys, parameter) {
    const type = numberKey(keys, "probabilityType") ?? 255;
    const [lower, upper] = [readScaled(keys, "LowerLimit"), readScaled(keys, "UpperLimit")];
    const [stated, event] = EVENTS[type] ?? ["both", `in an event of type ${type}`];
    const onlyOne = Number.isNaN(lower) ? "upper" : Number.isNaN(upper) ? "lower" : undefined;
    const limits = stated === "both" ? (onlyOne ?? stated) : stated;
    const values = limitValues(limits, lower, upper);
    const hasLimit = !Number.isNaN(values[0]);
    // ECMWF names some probabilities as parameters, whose units are then not the limit's.
    const isNamed = /probabilit/i.test(parameter.longName);
    const coordinate = named(THRESHOLD, isNamed ? "unknown" : parameter.units, {
      GRIB_limit: limits,
    });
    const numbering = definedCodes({
      GRIB_forecastProbabilityNumber: numberKey(keys, "forecastProbabilityNumber"),
      GRIB_totalNumberOfForecastProbabilities: numberKey(
        keys,
        "totalNumberOfForecastProbabilities",
      ),
    });
    return {
      axes: hasLimit ? [axisOf({ ...coordinate, bounded: limits === "both" }, ...values)] : [],
      codes: { GRIB_probabilityType: type, ...(!hasLimit && numbering) },
      notes: numbering,
      rename: ({ longName, varName }) => ({
        longName: isNamed ? longName : `Probability of ${longName} ${event}`,
        varName: isNamed ? varName : `prob_${varName}`,
        units: "%",
      }),
    };
  },
  write(view) {
    const probabilityType = view.numberCode("probabilityType");
    if (probabilityType === undefined) return undefined;
    const reader = view.take(THRESHOLD);
    const limits = reader?.coordinate.attributes.GRIB_limit ?? EVENTS[probabilityType]?.[0];
    const several = reader && reader.size > 1 ? reader : undefined;
    return (field) => {
      const value = reader?.number(field) ?? NaN;
      const one = limits === "upper" ? [NaN, value] : [value, NaN];
      const [lower, upper] = reader?.bounds(field) ?? one;
      return {
        forecastProbabilityNumber:
          several?.indexOf(field) ?? view.numberCode("forecastProbabilityNumber") ?? null,
        totalNumberOfForecastProbabilities:
          several?.size ?? view.numberCode("totalNumberOfForecastProbabilities") ?? null,
        probabilityType,
        ...writeScaled("LowerLimit", lower),
        ...writeScaled("UpperLimit", upper),
      };
    };
  },
};
