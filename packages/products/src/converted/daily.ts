import { timeCoordinate } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { onClock } from "@grib/model/internal";
import type { Nature } from "@grib/tables";
import { DAILY_METHODS } from "../options";
import { DAY, HOUR, inTime, withSpans } from "../times";

/** What a file of the Climate Data Store's daily statistics says of one variable. */
export interface DailySigns {
  /** The seconds by which the clock of its days is ahead of UTC. */
  readonly offset: number;
  /** The statistic that `history` names. */
  readonly method?: string;
  /** Whether `history` speaks of this variable. A merged file keeps that of its first alone. */
  readonly isOwn: boolean;
}

/** The seconds in a duration as pandas prints it, such as `-1 days +23:00:00`. */
function parseShift(text: unknown): number | undefined {
  const [, ...parts] = /^(-?\d+) days? \+?(\d+):(\d+)/.exec(String(text)) ?? [];
  const [days, hours, minutes] = parts.map(Number);
  return parts.length > 0 ? days * DAY + hours * HOUR + minutes * 60 : undefined;
}

function wordsOf(name: string): string[] {
  const plain = name.toLowerCase().replace(/(\d+) metres?/, "$1m");
  return plain.split(/[^a-z\d]+/).filter((word) => word && !/^(of|at|0|time)$/.test(word));
}

/** The share of words that a cube's name has in common with the name in a request to the Store. */
function likeness(cube: Cube, requested: string): number {
  const [own, asked] = [cube.longName ?? cube.name, requested].map((name) => wordsOf(name));
  return asked.filter((word) => own.includes(word)).length / new Set([...own, ...asked]).size;
}

/** The signs of daily statistics, or undefined for any other product. */
export function dailySignsOf(cube: Cube, siblings: readonly Cube[]): DailySigns | undefined {
  const call = /daily_reduce\((.*?)(?:_stream-\w+|_\d+)?, how=(\w+)(.*)/.exec(
    String(cube.globalAttributes.history),
  );
  const stated = parseShift(timeCoordinate(cube)?.attributes.time_shift);
  if (!call && stated === undefined) return undefined;
  const [, requested = "", how = "", rest = ""] = call ?? [];
  const scores = siblings.map((each) => likeness(each, requested));
  const best = Math.max(...scores);
  const subject = best >= 0.5 ? siblings[scores.indexOf(best)] : undefined;
  const shift = stated ?? Number(/'hours': (-?[\d.]+)/.exec(rest)?.[1] ?? 0) * HOUR;
  // A value for an hour is dated at the hour's end, so the Store shifts those by one hour less.
  // The shift in a merged file is that of the variable that its history names.
  const stepType = subject
    ? subject.codes.GRIB_stepType
    : call
      ? undefined
      : cube.codes.GRIB_stepType;
  const isOfHours =
    stepType === undefined
      ? /precip|radiation|flux|runoff|evap/.test(requested)
      : stepType !== "instant";
  return {
    offset: shift + (isOfHours ? HOUR : 0),
    method: DAILY_METHODS[how],
    isOwn: subject === cube,
  };
}

/** A statistic of the hours of each day, on a clock that is `offset` seconds ahead of UTC. */
export interface DailyStatistic {
  readonly method: string;
  readonly nature: Nature;
  readonly offset: number;
}

/** Gives daily statistics the days that they are dated on. */
export function asDaily(cube: Cube, time: TimeAxis, statistic: DailyStatistic): Cube {
  const { method, nature, offset } = statistic;
  const spans = Array.from(time.points, (at) => {
    const start = Math.floor(at / DAY) * DAY - offset;
    return [start, start + DAY] as const;
  });
  const { time_shift, ...attributes } = time.coordinate.attributes;
  const coordinate = onClock(time.coordinate.with({ attributes }), offset);
  const hourly = nature === "accumulation" ? "sum" : nature;
  const isNested = nature !== "instant" && hourly !== method;
  const inner = isNested ? [inTime(hourly, { period: "1 hour" })] : [];
  const outer = inTime(method, isNested ? { intervals: ["1 hour"] } : {});
  return withSpans(cube, { ...time, coordinate }, spans, { centred: true }).with({
    cellMethods: [...inner, outer],
  });
}
