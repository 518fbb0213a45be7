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
