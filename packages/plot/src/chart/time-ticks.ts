import { fromSeconds, toSeconds } from "@grib/units";
import type { Calendar, CalendarDate } from "@grib/units";
import { tickStep } from "d3-array";
import type { Range } from "../colour/range";
import { clock, monthName } from "../words/dates";
import type { Tick } from "../words/numbers";

const DAY = 86_400;
const MONTH = 30.4 * DAY;
const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY];
const DAY_STEPS = [2, 5, 10, 15];

const dayLabel = ({ day, month }: CalendarDate): string => `${day} ${monthName(month, true)}`;

/** At most about `count` round times in a range of seconds, in any calendar. */
export function timeTicks([start, end]: Range, calendar: Calendar, count: number): Tick[] {
  const least = (end - start) / count;
  const ticks: Tick[] = [];
  const step = CLOCK_STEPS.find((each) => each >= least);
  const days = DAY_STEPS.find((each) => each * DAY >= least);
  if (step ?? days) {
    const stride = step ?? DAY;
    for (let value = Math.ceil(start / stride) * stride; value <= end; value += stride) {
      const date = fromSeconds(value, calendar);
      const isRound = !days || step || ((date.day - 1) % days === 0 && date.day + days / 2 <= 30);
      if (isRound) ticks.push({ value, label: value % DAY === 0 ? dayLabel(date) : clock(date) });
    }
    return ticks;
  }
  const years = Math.ceil(tickStep(0, Math.max(1, (1.4 * least) / 12 / MONTH), 1));
  const months = [1, 2, 3, 6].find((each) => each * MONTH >= least) ?? 12 * years;
  const [first, last] = [start, end].map((seconds) => fromSeconds(seconds, calendar).year);
  for (let at = Math.floor((12 * first) / months) * months; at < 12 * (last + 1); at += months) {
    const year = Math.floor(at / 12);
    const month = at - 12 * year + 1;
    // The standard and Julian calendars have no year 0.
    if (year === 0 && (calendar === "standard" || calendar === "julian")) continue;
    const value = toSeconds({ year, month, day: 1 }, calendar);
    const label = months < 12 ? `${monthName(month, true)} ${year}` : String(year);
    if (value >= start && value <= end) ticks.push({ value, label });
  }
  return ticks;
}
