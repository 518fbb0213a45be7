import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { acrossBridge, hoursOfDay, timeMethodPlaces } from "@grib/model/internal";
import { separatedHours } from "../time/hours";
import { groupRuleOf } from "./grouping";
import { targetOf } from "./axes";
import type { StatisticOptions } from "./options";

/** Whether a statistic goes along time, or along the hours of the day. */
function goesInTime(cube: Cube, options: StatisticOptions): boolean {
  const { rule, labels } = groupRuleOf(cube, options);
  const words = [options.over ?? (labels ? [] : "time")].flat();
  const own = [timeCoordinate(cube), hoursOfDay(cube)].filter((each) => each !== undefined);
  const targets = [...words.map((word) => targetOf(cube, word)), ...(labels ?? [])];
  const meets = ({ name, dimensions }: (typeof targets)[number]) =>
    own.some((each) => each.name === name || each.dimensions.some((d) => dimensions.includes(d)));
  return rule !== undefined || targets.some(meets);
}

/** The cube as a statistic takes it: in time, each hour of the day has its own amount. */
export function preparedInput(cube: Cube, options: StatisticOptions): Cube {
  return hoursOfDay(cube)?.bounds && goesInTime(cube, options) ? separatedHours(cube) : cube;
}

/** Before a climatology of daily amounts is summed over its months, makes each a monthly total. */
export function cycleTotals(cube: Cube, options: StatisticOptions): Cube {
  const time = timeCoordinate(cube);
  if (!time?.climatological || time.size < 2 || hoursOfDay(cube)) return cube;
  const methods = timeMethodPlaces(cube.cellMethods, time).map((at) => cube.cellMethods[at]);
  const outline = methods.map(({ method, within }) => (within ? `${method} within` : method));
  if (outline.join() !== "sum,mean within,mean" || !goesInTime(cube, options)) return cube;
  const { units, standardName, longName } = cube;
  const rates = acrossBridge(cube, units, { toRate: 1, toDepth: 0, scale: 1 });
  return acrossBridge(rates, units, { toRate: -1, toDepth: 0, scale: 1 }).with({
    standardName,
    longName,
  });
}
