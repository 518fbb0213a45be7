import { GribError } from "@grib/errors";
import { CALENDAR_ATTRIBUTES, calendarFromAttributes, CALENDARS, parseCalendar } from "@grib/units";
import type { Calendar } from "@grib/units";
import type { Attributes } from "../cube/metadata";

/** A time coordinate's calendar: the one given, else the one that its attributes state. */
export function settleCalendar(name: string, attributes: Attributes, given?: Calendar): Calendar {
  if (given === undefined) return calendarFromAttributes(attributes);
  // Untyped callers write `gregorian` or `365_day`, or make a mistake.
  const calendar = CALENDARS.find((each) => each === given) ?? parseCalendar(given);
  if (!attributes.month_lengths || calendarFromAttributes(attributes) === calendar) return calendar;
  const reason = `coordinate ${name} has the calendar ${calendar}, and the month_lengths of another`;
  throw new GribError("inconsistent", reason);
}

/** Attributes less those that state a calendar. */
export function withoutCalendar(attributes: Attributes): Attributes {
  const others = Object.entries(attributes).filter(([key]) => !CALENDAR_ATTRIBUTES.includes(key));
  return Object.fromEntries(others);
}
