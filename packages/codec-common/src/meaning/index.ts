export { isTotal } from "./accumulation";
export { ASPECTS } from "./aspects/list";
export { THRESHOLD } from "./aspects/probability";
export { missingRanges } from "./aspects/ranges";
export { describeProduct } from "./describe";
export type { Meaning, Product } from "./describe";
export { axisOf, named } from "./facet";
export type { Facet } from "./facet";
export { groupKey, numberKey, readScaled, shiftDecimal, writeScaled } from "./header-keys";
export type { HeaderKeys } from "./header-keys";
export { describeLevel, isNcepSurface, levelNamed, listLevel } from "./level-names";
export type { ListedLevel } from "./level-names";
export { ECMWF, marsLabel, PRODUCER_KEYS } from "./producer";
export { methodOfStatistic, STATISTIC, statisticOfMethod, statisticOfStepType } from "./statistics";
export {
  EDITION_1_ONLY,
  impliedLevel,
  levelOf,
  NO_SURFACE,
  readLevelKeys,
  surface,
  writeLevelKeys,
} from "./surfaces";
export type { FixedSurface, Level } from "./surfaces";
export {
  after,
  between,
  dateOf,
  DAY,
  HOUR,
  instantAt,
  monthAround,
  seconds,
  secondsOf,
  SHARED_TIME_UNITS,
  timeMethod,
  times,
  unknownTiming,
} from "./timing";
export type { Times, TimeUnits, Timing } from "./timing";
