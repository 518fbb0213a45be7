// Arithmetic on dates without their parsers, so that a page that only decodes GRIB stays small.
// Any release may change it.
export { fromSeconds, isValidDate, toSeconds } from "./time/date";
export { addDuration, formatDuration } from "./time/duration";
