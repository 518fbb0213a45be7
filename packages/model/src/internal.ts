// What the other packages share about amounts and local clocks. Any release may change it.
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
