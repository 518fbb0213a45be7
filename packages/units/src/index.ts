export * from "./time";
export { divideUnits, multiplyUnits, powerUnits } from "./unit/algebra";
export {
  areConvertible,
  conversion,
  converter,
  convertValue,
  differenceUnits,
  sameUnits,
} from "./unit/convert";
export type { Conversion, ConversionOptions } from "./unit/convert";
export { canonicalUnits, formatUnits, readableUnits } from "./unit/format";
export type { UnitStyle } from "./unit/format";
export { isReferenceTime, isValidUnit, parseUnit } from "./unit/parse";
export type { Unit } from "./unit/parse";
export { timeScale } from "./unit/time-scale";
export type { TimeScale, TimeScaleOptions } from "./unit/time-scale";
