import { KEY_NAMES } from "../generated/key-names";
import type { Condition, Row } from "../storage/schema";
import type { ImpliedLevel, Keys, Nature, Surface } from "./parameter";

/** Code table 4.10's entries that a parameter can imply, by number. */
export const STATISTIC_NATURES: readonly Nature[] = ["mean", "accumulation", "maximum", "minimum"];

/** The key that holds the statistic. */
export const STATISTIC = "typeOfStatisticalProcessing";

const SCALED_VALUE = "scaledValueOf";
const SCALE_FACTOR = "scaleFactorOf";
const TIME_KEYS = [STATISTIC, "lengthOfTimeRange", "indicatorOfUnitForTimeRange"];

/** The statistic that was applied first, which decides the units. */
export function innermostStatistic(keys: Keys): number | undefined {
  const value = keys[STATISTIC];
  return typeof value === "number" ? value : value?.at(-1);
}

/** A row's conditions by name. */
export function conditionKeys(conditions: readonly Condition[] = []): Keys {
  return Object.fromEntries(conditions.map(([key, value]) => [KEY_NAMES[key], value]));
}

function scaled(keys: Keys, what: string): number | undefined {
  const value = keys[SCALED_VALUE + what];
  const factor = keys[SCALE_FACTOR + what] ?? 0;
  if (typeof value !== "number" || typeof factor !== "number") return undefined;
  return Number(`${value}e${-factor}`);
}

function holds(name: string, wanted: Keys, keys: Keys): boolean {
  const expected = wanted[name];
  const found = keys[name] ?? null;
  // Flags such as `is_chemical` follow from the other keys, and only add weight.
  if (name.startsWith("is_")) return true;
  if (name === "localTablesVersion" && found === null) return true;
  if (name === STATISTIC && typeof expected === "number") {
    return expected === innermostStatistic(keys);
  }
  if (Array.isArray(expected)) return String(expected) === String(found);
  if (expected === 255 && found === null) return name.startsWith("typeOf");
  if (expected === null && found === 255) return true;
  // 2 m is 2 m, whether it is written as 2 or as 20 tenths.
  if (expected !== null && name.startsWith(SCALE_FACTOR)) {
    const what = name.slice(SCALE_FACTOR.length);
    if (typeof wanted[SCALED_VALUE + what] === "number") return true;
  }
  if (expected !== null && name.startsWith(SCALED_VALUE)) {
    const what = name.slice(SCALED_VALUE.length);
    if (SCALE_FACTOR + what in wanted) return scaled(wanted, what) === scaled(keys, what);
  }
  return expected === found;
}

/** The row with the most conditions of those whose conditions all hold; the last on a tie. */
export function bestMatch<Candidate extends Row<{ readonly when?: readonly Condition[] }>>(
  rows: readonly Candidate[],
  keys: Keys,
): Candidate | undefined {
  let best: Candidate | undefined;
  let mostConditions = 0;
  for (const row of rows) {
    const wanted = conditionKeys(row[4]?.when);
    const count = Object.values(wanted).flat().length;
    if (count < mostConditions) continue;
    if (!Object.keys(wanted).every((name) => holds(name, wanted, keys))) continue;
    best = row;
    mostConditions = count;
  }
  return best;
}

function surface(keys: Keys, which: "First" | "Second"): Surface | undefined {
  const type = keys[`typeOf${which}FixedSurface`];
  if (typeof type !== "number" || type === 255) return undefined;
  const scaledValue = keys[`${SCALED_VALUE}${which}FixedSurface`];
  const factor = keys[`${SCALE_FACTOR}${which}FixedSurface`];
  if (typeof scaledValue !== "number") return { type };
  return { type, scaleFactor: typeof factor === "number" ? factor : 0, scaledValue };
}

/** The level that some keys state. */
export function levelOf(keys: Keys): ImpliedLevel | undefined {
  const first = surface(keys, "First");
  const second = surface(keys, "Second");
  return first && (second ? { first, second } : { first });
}

/** The keys that state a level. */
export function levelKeys(level: ImpliedLevel | undefined): Keys {
  const entries = Object.entries({ First: level?.first, Second: level?.second });
  return Object.fromEntries(
    entries.flatMap(([which, surface]) => [
      [`typeOf${which}FixedSurface`, surface?.type],
      [`${SCALE_FACTOR}${which}FixedSurface`, surface?.scaleFactor],
      [`${SCALED_VALUE}${which}FixedSurface`, surface?.scaledValue],
    ]),
  );
}

/** The keys that narrow the quantity itself, as opposed to its level, statistic or table. */
export function qualifiers(keys: Keys): Record<string, number> | undefined {
  const entries = Object.entries(keys).filter(
    (entry): entry is [string, number] =>
      typeof entry[1] === "number" &&
      !TIME_KEYS.includes(entry[0]) &&
      !/FixedSurface$|^is_|^localTablesVersion$/.test(entry[0]),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
