import type { Command } from "commander";
import type { StatisticCommand } from "./statistic";

const statistic = (name: StatisticCommand) => async () =>
  (await import("./statistic")).statisticCommand(name);

/** Every command, in the order of the help. Only the one that is called is loaded. */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  ls: async () => (await import("./ls")).ls,
  info: async () => (await import("./info")).info,
  dump: async () => (await import("./dump")).dump,
  values: async () => (await import("./values")).values,
  check: async () => (await import("./check")).check,
  diff: async () => (await import("./diff")).diff,
  convert: async () => (await import("./convert")).convert,
  set: async () => (await import("./set")).set,
  mean: statistic("mean"),
  sum: statistic("sum"),
  min: statistic("min"),
  max: statistic("max"),
  std: statistic("std"),
  var: statistic("var"),
  median: statistic("median"),
  percentile: statistic("percentile"),
  range: statistic("range"),
  rms: statistic("rms"),
  count: statistic("count"),
  trend: statistic("trend"),
  stats: statistic("stats"),
  anomaly: async () => (await import("./anomaly")).anomaly,
  calc: async () => (await import("./calc")).calc,
  levels: async () => (await import("./levels")).levels,
  regrid: async () => (await import("./regrid")).regrid,
  points: async () => (await import("./points")).points,
  plot: async () => (await import("./plot")).plot,
  worker: async () => (await import("./worker")).worker,
  view: async () => (await import("./view")).view,
  completion: async () => (await import("./completion")).completion,
};
