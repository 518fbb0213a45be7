// Plumbing for the other @grib packages. Any release may change it.
export { acrossBridge, bridgeOf } from "./amounts/bridge";
export { isFirstMidnight } from "./amounts/first-midnight";
export { changedName } from "./amounts/names";
export { amountsIn, meanSeconds } from "./amounts/seconds";
export type { Sampling } from "./amounts/seconds";
export { hoursOfDay, statedDuration, timeMethodPlaces } from "./amounts/time-methods";
export {
  briefDate,
  clockOf,
  daysLater,
  localDate,
  localEdge,
  localLength,
  monthsLater,
  nearestMonths,
  offsetSuffix,
  timesIn,
  zoneName,
} from "./coordinates/clock";
export { isStaggered, onClock, windowCentres } from "./coordinates/local-times";
export { matchCells } from "./select/match";
export type { Clock } from "./coordinates/clock";
export { formatCubeJson, parseCubeJson } from "./json/cube-json";
export { replaceAxes, withoutRanges } from "./cube/rebuild";
export type { AxisReplacement } from "./cube/rebuild";
export { summarySections } from "./display/summary";
export type { SummaryRow, SummarySection } from "./display/summary";
export { describeCoordinate } from "./display/values";
export { cubeFromField } from "./fields/cubes-from-fields";
export { fieldOperations } from "./fields/field-array";
export { readField } from "./fields/read-field";
