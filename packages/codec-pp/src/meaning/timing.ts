import { isValidDate, toSeconds } from "@grib/units";
import type { Calendar, CalendarDate } from "@grib/units";
import type { PpHeader } from "../framing/header";
import { named, single, standard } from "./axes";
import type { Placed } from "./axes";

/** A field's times, as `Field` has them. */
export interface Times {
  readonly referenceTime: number;
  readonly start: number;
  readonly end: number;
  readonly time: number;
  readonly interval: boolean;
}

/** What LBTIM and the two dates of a header mean. */
export interface Timing extends Times {
  readonly calendar: Calendar;
  readonly climatological: boolean;
  /** What tells fields apart where their dates are not real ones. */
  readonly axis?: Placed;
  readonly warning?: string;
}

/** The times of a field that has none. */
export const NO_TIMES: Times = {
  referenceTime: NaN,
  start: NaN,
  end: NaN,
  time: NaN,
  interval: false,
};

/** The coordinate that holds a header's dates as text, where they are in no calendar. */
export const HEADER_DATE = "header_date";

const MONTHS = ["", ..."Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")];
/** By IC, the last digit of LBTIM. 0 and 3 are "model time", whose dates are in no calendar. */
const CALENDARS: Readonly<Partial<Record<number, Calendar>>> = {
  1: "standard",
  2: "360_day",
  4: "noleap",
};

/** LBTIM's parts: IA, the hours between samples, and IB, what the two dates are. */
export function splitLbtim(lbtim: number): { hours: number; kind: number } {
  return { hours: Math.floor(lbtim / 100), kind: Math.floor(lbtim / 10) % 10 };
}

function datesOf(h: PpHeader): [CalendarDate, CalendarDate] {
  const [first, second] = h.lbrel >= 3 ? [h.lbsec, h.lbsecd] : [0, 0];
  return [
    { year: h.lbyr, month: h.lbmon, day: h.lbdat, hour: h.lbhr, minute: h.lbmin, second: first },
    { year: h.lbyrd, month: h.lbmond, day: h.lbdatd, hour: h.lbhrd, minute: h.lbmind, second },
  ];
}

/** Seconds since 1970, or NaN. 24:00 is the next day's midnight. */
function secondsOf(date: CalendarDate, calendar: Calendar): number {
  if (date.hour === 24) return secondsOf({ ...date, hour: 0 }, calendar) + 86_400;
  return isValidDate(date, calendar) ? toSeconds(date, calendar) : NaN;
}

function undated(dates: readonly CalendarDate[], lbtim: number): Timing {
  const none = { ...NO_TIMES, calendar: "standard", climatological: false } as const;
  if (dates.every((date) => Object.values(date).every((part) => part <= 0))) return none;
  const two = (part: number) => String(part).padStart(2, "0");
  const text = dates
    .map(({ year, month, day, hour, minute, second }) => {
      const date = [String(year).padStart(4, "0"), two(month), two(day)].join("-");
      return `${date}T${[hour, minute, second].map(two).join(":")}`;
    })
    .join("/");
  return {
    ...none,
    axis: single("other", named(HEADER_DATE, "no_unit"), text),
    warning: `some dates are in no calendar (LBTIM ${lbtim}); they are kept as text, in ${HEADER_DATE}`,
  };
}

/** A month of no particular year, as ancillary files have them. */
function monthOnly({ lbmon, lbft }: PpHeader): Timing {
  const coordinates = [
    named("month_number", "1"),
    named("month", "no_unit"),
    standard("forecast_period", "hours"),
  ];
  const axis = { role: "other", coordinates, values: [lbmon, MONTHS[lbmon], lbft] } as const;
  return { ...NO_TIMES, calendar: "standard", climatological: false, axis };
}

/** Reads a header's times. */
export function timingOf(header: PpHeader): Timing {
  const { lbtim, lbft, lbyr, lbyrd, lbmon, lbmond } = header;
  const { kind } = splitLbtim(lbtim);
  const dates = datesOf(header).slice(0, kind === 0 ? 1 : 2);
  const stated = CALENDARS[lbtim % 10];
  if (!stated || kind > 3) return undated(dates, lbtim);
  if (kind === 2 && lbyr === 0 && lbyrd === 0 && lbmon === lbmond && lbmon in MONTHS) {
    return monthOnly(header);
  }
  // The model's Gregorian calendar has no Julian part.
  const isEarly = stated === "standard" && (lbyr < 1583 || (kind > 1 && lbyrd < 1583));
  const calendar = isEarly ? "proleptic_gregorian" : stated;
  const [first, second = NaN] = dates.map((date) => secondsOf(date, calendar));
  if (Number.isNaN(first) || (kind > 1 && !(second >= first))) return undated(dates, lbtim);
  const climatological = kind === 3;
  if (kind < 2) {
    return {
      calendar,
      climatological,
      referenceTime: second,
      start: first,
      end: first,
      time: first,
      interval: false,
    };
  }
  const time = climatological ? second : (first + second) / 2;
  const referenceTime = second - lbft * 3600;
  return {
    calendar,
    climatological,
    referenceTime,
    start: first,
    end: second,
    time,
    interval: true,
  };
}
