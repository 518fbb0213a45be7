// What the readers and the statistics need of this package. Any release may change it.

export { watchOptions } from "../applied";
export type { OptionWatch } from "../applied";
export { withForecastMonths } from "../converted/seasonal";
export { isFromGribToNetcdf, signsOf } from "../converted/signs";
export { checkProductOptions } from "../options";
export { boundByPreviousStep } from "../previous-step";
export { ambiguityOf, withoutAssumedSteps, withReading } from "../reading";
export { lastRestart, shareStarts } from "../times";
