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
  isStaggered,
  localDate,
  localEdge,
  localLength,
  monthsLater,
  nearestMonths,
  offsetSuffix,
  onClock,
  timesIn,
  windowCentres,
  zoneName,
} from "./coordinates/clock";
export type { Clock } from "./coordinates/clock";
export { formatCubeJson, parseCubeJson } from "./json/cube-json";
