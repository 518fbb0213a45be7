import { formatDate, parseDate } from "@grib/units/time";
import { axisOf, named } from "../partial-metadata";
import { numberKey } from "../header-keys";
import { CALENDAR, secondsOf } from "../timing";
import type { TemplateFragment } from "./fragment";

const NAME = "model_version_date";
const PARTS = ["Year", "Month", "Day", "Hour", "Minute", "Second"];
const KEYS = /* @__PURE__ */ PARTS.map((part) => `${part}OfModelVersion`);

/** The date of the forecast system that re-ran a past date, which is the reference time. */
export const hindcast: TemplateFragment = {
  trigger: "YearOfModelVersion",
  keys: KEYS,
  read(keys) {
    const [year, month, day, hour, minute, second] = KEYS.map((name) => numberKey(keys, name) ?? 0);
    const date = { year, month, day, hour, minute, second };
    if (Number.isNaN(secondsOf(date))) return undefined;
    return { axes: [axisOf(named(NAME), formatDate(date))] };
  },
  write(view) {
    const reader = view.take(NAME);
    if (!reader) return undefined;
    return (field) => {
      const { year, month, day, hour, minute, second } = parseDate(reader.text(field), CALENDAR);
      const parts = [year, month, day, hour, minute, second];
      return Object.fromEntries(KEYS.map((name, i) => [name, parts[i]]));
    };
  },
};
