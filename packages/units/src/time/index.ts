export {
  CALENDARS,
  calendarName,
  daysInMonth,
  daysInYear,
  isLeapYear,
  meanYearLength,
  parseCalendar,
} from "./calendar";
export type { Calendar, NamedCalendar } from "./calendar";
export {
  CALENDAR_ATTRIBUTES,
  calendarAttributes,
  calendarFromAttributes,
} from "./calendar-attributes";
export { GREGORIAN_START } from "./day-number";
export type { ExplicitCalendar } from "./explicit-calendar";
export { addMonths, EPOCH_SECONDS, formatDate, fromSeconds, isValidDate, toSeconds } from "./date";
export type { CalendarDate, DateFormat, DateInput } from "./date";
export { addDuration, formatDuration, parseDuration } from "./duration";
export type { Duration } from "./duration";
export { parseDate, parseTimeSpan } from "./parse-date";
export type { TimeSpan } from "./parse-date";
export { datePart, dayOfYear, weekday } from "./parts";
export type { DatePart } from "./parts";
export { fromLocalTime, parseTimeZone, toLocalTime, utcOffsetAt } from "./time-zone";
export type { TimeZone } from "./time-zone";
export { formatUtcOffset, parseUtcOffset } from "./utc-offset";
