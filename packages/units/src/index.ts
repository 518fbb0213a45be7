export { CALENDARS, daysInMonth, daysInYear, isLeapYear, parseCalendar } from "./time/calendar";
export type { Calendar } from "./time/calendar";
export {
  addMonths,
  EPOCH_SECONDS,
  formatDate,
  fromSeconds,
  isValidDate,
  toSeconds,
} from "./time/date";
export type { CalendarDate, DateFormat, DateInput } from "./time/date";
export { addDuration, formatDuration, parseDuration } from "./time/duration";
export type { Duration } from "./time/duration";
export { parseDate, parseTimeSpan } from "./time/parse-date";
export type { TimeSpan } from "./time/parse-date";
export { datePart, dayOfYear, weekday } from "./time/parts";
export type { DatePart } from "./time/parts";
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
export { canonicalUnits, formatUnits } from "./unit/format";
export type { UnitStyle } from "./unit/format";
export { isReferenceTime, isValidUnit, parseUnit } from "./unit/parse";
export type { Unit } from "./unit/parse";
export { timeScale } from "./unit/time-scale";
export type { TimeScale, TimeScaleOptions } from "./unit/time-scale";
