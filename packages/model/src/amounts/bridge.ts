import { dense, elementwise, lazy, linear, reshape, transpose } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { accumulationOf, withoutAmountKeys } from "@grib/codes/internal";
import { GribError, option } from "@grib/errors";
import { areConvertible, conversion, isValidUnit, multiplyUnits, parseUnit } from "@grib/units";
import { timeCoordinate } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import type { CellMethod } from "../cube/metadata";
import { withoutRanges } from "../cube/rebuild";
import { changedName, isWater } from "./names";
import type { Change } from "./names";
import { amountSeconds } from "./seconds";
import type { AmountSeconds } from "./seconds";
import { hoursOfDay, timeMethodPlaces } from "./time-methods";

/** A way between units of different dimensions, by the density of water or a length of time. */
export interface Bridge extends Change {
  /** From one unit to the other, for values that cover one second. */
  readonly scale: number;
}

const WATER_DENSITY = 1000;

/** The bridge from a cube's units to others, where its quantity has one and they need one. */
export function bridgeOf(cube: Cube, units: string, water?: boolean): Bridge | undefined {
  const isMeasure = (text: string) => isValidUnit(text) && parseUnit(text).kind === "physical";
  if (![cube.units, units].every(isMeasure) || areConvertible(cube.units, units)) return undefined;
  const [at] = timeMethodPlaces(cube.cellMethods, timeCoordinate(cube));
  const isTotal = at !== undefined && cube.cellMethods[at].method === "sum";
  const holdsWater = (asMass: boolean) => water ?? isWater(cube, { asMass });
  for (const toRate of [0, 1, -1]) {
    for (const toDepth of [0, 1, -1]) {
      const via = multiplyUnits(cube.units, `(kg m-3)^${-toDepth} s^${-toRate}`);
      if (!areConvertible(via, units) || (toDepth !== 0 && !holdsWater(toDepth > 0))) continue;
      // A mean wind is no distance, so only the flows of water and of energy add up to amounts.
      const flows = holdsWater(/g/.test(cube.units)) || areConvertible(cube.units, "W m-2");
      if (toRate < 0 && (isTotal || !flows)) return undefined;
      if (toRate > 0 && !isTotal && !holdsWater(true) && !areConvertible(units, "W m-2")) {
        return undefined;
      }
      const scale = conversion(via, units, { difference: true }).scale / WATER_DENSITY ** toDepth;
      return { toRate, toDepth, scale };
    }
  }
  return undefined;
}

/** A cube's values, each times a function of the seconds that it covers. */
function scaledBySeconds(
  cube: Cube,
  { coordinate, seconds }: AmountSeconds,
  factorOf: (seconds: number) => number,
): LazyArray {
  const factors = seconds.map((each) => (each > 0 ? factorOf(each) : NaN));
  if (factors.every((factor) => factor === factors[0])) {
    return factors[0] === 1 ? cube.data : linear(cube.data, factors[0]);
  }
  const order = cube.dimensions.map((name) => coordinate.dimensions.indexOf(name));
  const own = order.filter((axis) => axis >= 0);
  const shape = order.map((axis) => coordinate.shape[axis] ?? 1);
  const spread = reshape(transpose(lazy(dense(factors, coordinate.shape)), own), shape);
  return elementwise("multiply", cube.data, spread);
}

/** The cell methods of the rates of a cube's amounts. A mean of mean rates is one mean. */
function rateMethods(cube: Cube): CellMethod[] {
  const [at, ...later] = timeMethodPlaces(cube.cellMethods, timeCoordinate(cube));
  const methods = cube.cellMethods.map((each, i) =>
    each.method === "sum" && (i === at || later.includes(i)) ? { ...each, method: "mean" } : each,
  );
  const { intervals, ...own } = methods[at];
  const isOneMean = later.length > 0 && methods[later[0]].method === "mean" && !own.within;
  return isOneMean && !hoursOfDay(cube) ? methods.toSpliced(at, 1) : methods.with(at, own);
}

/** The cell methods of the amounts of a cube's mean rates; the same ones if it holds none. */
function amountMethods(cube: Cube): readonly CellMethod[] {
  const { cellMethods } = cube;
  const time = timeCoordinate(cube);
  const at = timeMethodPlaces(cellMethods, time).at(0);
  if (at === undefined) {
    const isSampled = cellMethods.some(({ method }) => method === "point");
    return isSampled ? cellMethods : [...cellMethods, { method: "sum", coordinates: ["time"] }];
  }
  const { intervals, ...own } = cellMethods[at];
  // The mean at one hour of the day says nothing of the other hours.
  const isPartial = hoursOfDay(cube) !== undefined && own.period === undefined;
  if (own.method !== "mean" || isPartial) return cellMethods;
  return cellMethods.with(at, { ...own, method: "sum" });
}

function unknownLength(cube: Cube, units: string, { toRate }: Bridge): GribError {
  const names = `${cube.varName ?? cube.name} from ${cube.units} to ${units}`;
  const reason =
    accumulationOf(cube) === "unknown"
      ? `it is not known whether its totals run on; give ${option("accumulation", "running")} or ${option("accumulation", "interval")}`
      : toRate > 0
        ? "it does not say how long a time each value covers"
        : "it holds no mean rates over stated intervals; take a mean by some period first";
  return new GribError("mismatch", `cannot convert ${names}: ${reason}`);
}

/** A cube on the other side of a bridge. It is still the same parameter, and keeps its codes. */
export function acrossBridge(cube: Cube, units: string, bridge: Bridge): Cube {
  const { toRate, scale } = bridge;
  const amounts = toRate < 0 ? cube.with({ cellMethods: amountMethods(cube) }) : cube;
  const covered = toRate === 0 ? undefined : amountSeconds(amounts);
  if (toRate !== 0 && !covered) throw unknownLength(cube, units, bridge);
  const factorOf = (seconds: number) => (toRate > 0 ? scale / seconds : scale * seconds);
  const largest = covered?.seconds.reduce(
    (most, each) => Math.max(most, each && factorOf(each)),
    0,
  );
  const { origin, standardName, longName } = cube;
  const changed = changedName(standardName, bridge);
  return cube.with({
    units,
    data: covered ? scaledBySeconds(cube, covered, factorOf) : linear(cube.data, scale),
    standardName: changed,
    longName: longName ?? (changed ? undefined : standardName?.replaceAll("_", " ")),
    cellMethods: toRate > 0 ? rateMethods(cube) : amounts.cellMethods,
    attributes: withoutRanges(toRate === 0 ? cube.attributes : withoutAmountKeys(cube.attributes)),
    origin: origin && {
      ...origin,
      packingError: origin.packingError && origin.packingError * (largest ?? scale),
    },
  });
}
