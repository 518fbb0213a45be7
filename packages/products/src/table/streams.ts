/**
 * What was done to a model's output before it was published. `steps`: nothing. `daily`: a statistic
 * of each day. `monthly`: a month's mean of daily means. `by-hour`: a month's mean for each hour of
 * the day. `seasonal-monthly`: a statistic of each month of a forecast.
 */
export type Aggregation = "steps" | "daily" | "monthly" | "by-hour" | "seasonal-monthly";

/** What the fields of one of ECMWF's MARS streams are. */
export function aggregationOfStream(stream = ""): Aggregation {
  if (/^(moda|mdfa|edmo|ewmo|wamd)$/.test(stream)) return "monthly";
  if (/^(mnth|edmm|ewmm|wamo)$/.test(stream)) return "by-hour";
  return /^(msmm|mmsa|sfmm)$/.test(stream) ? "seasonal-monthly" : "steps";
}
