import { timeCoordinate } from "@grib/model";
import type { Condition, Coordinate, Cube } from "@grib/model";
import { areConvertible, convertValue } from "@grib/units";
import { monthsOfSeason } from "./calendar";
import type { FieldSelection } from "./options";

/** One part of a selection. Cubes and stored fields are both chosen by these, in their order. */
export interface Criterion {
  /** The coordinate that it tests. A variable without one is left out. */
  find(cube: Cube): Coordinate | undefined;
  /** The condition, given all the cells that the criteria before it left. */
  condition(coordinate: Coordinate): Condition;
}

function levelCondition(levels: readonly (string | number)[], { units }: Coordinate): Condition {
  const isPressure = areConvertible(units, "hPa");
  return levels.flatMap((level): Condition => {
    const [, number, given] = /^([-+\d.e]*\d)?\s*(.*)$/.exec(String(level)) ?? [];
    if (number === undefined || (given && !areConvertible(given, units))) return [];
    return { value: Number(number), units: given || (isPressure ? "hPa" : units) };
  });
}

function stepCondition(steps: readonly number[], { units }: Coordinate): Condition {
  const hours = areConvertible(units, "hours") ? convertValue(1, units, "hours") : 1;
  // Steps in days are rounded, but by far less than a second.
  return ({ point, bounds }) =>
    steps.some((step) => Math.abs(step - Number(bounds?.at(-1) ?? point) * hours) < 1e-4);
}

/** Monthly means by hour of day have their hours on an axis of their own, where 24 is 00. */
function hourCriterion(hours: readonly number[]): Criterion {
  return {
    find: (cube) => cube.findCoordinate("hour_of_day") ?? timeCoordinate(cube),
    condition:
      () =>
      ({ point, date }) =>
        hours.includes(date?.hour ?? Math.floor(Number(point)) % 24),
  };
}

function endsCondition({ first = 0, last = 0 }: FieldSelection, time: Coordinate): Condition {
  const times = [...new Set(time.values)].filter((at) => !Number.isNaN(at)).sort((a, b) => a - b);
  const kept = new Set([
    ...times.slice(0, first),
    ...times.slice(Math.max(0, times.length - last)),
  ]);
  return ({ point }) => kept.has(Number(point));
}

/** The criteria of a selection, apart from its variables. */
export function criteriaOf(selection: FieldSelection): Criterion[] {
  const { level, member, step, time, months, seasons, days, hours, first, last } = selection;
  const named = (name: string) => (cube: Cube) => cube.findCoordinate(name);
  const inTime = (condition: Criterion["condition"]) => ({ find: timeCoordinate, condition });
  const criteria: (Criterion | undefined)[] = [
    level && {
      find: (cube) => cube.findCoordinate({ axis: "Z" }),
      condition: (coordinate) => levelCondition(level, coordinate),
    },
    member && { find: named("realization"), condition: () => member },
    step && { find: named("forecast_period"), condition: (period) => stepCondition(step, period) },
    time && inTime(() => time),
    months && inTime(() => ({ month: months })),
    seasons && inTime(() => ({ month: seasons.flatMap(monthsOfSeason) })),
    days && inTime(() => ({ day: days })),
    hours && hourCriterion(hours),
    (first ?? last) === undefined ? undefined : inTime((times) => endsCondition(selection, times)),
  ];
  return criteria.filter((criterion) => criterion !== undefined);
}
