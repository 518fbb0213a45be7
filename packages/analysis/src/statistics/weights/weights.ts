import { dense, inMemory, toFloat64 } from "@grib/array";
import { GribError, unsuitable } from "@grib/errors";
import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { hoursOfDay, timeMethodPlaces } from "@grib/model/internal";
import { sizeAlong } from "../groups/partition";
import type { Partition } from "../groups/partition";
import { horizontalAxes } from "../../shared/horizontal-axes";
import { shortName } from "../../shared/short-name";
import { onAxesOf } from "./align";
import { areaFactor, lengthFactor, timeFactor, volumeFactor } from "./sizes";
import type { Factor } from "./sizes";

/**
 * `area`, `length`, `volume` or `none`; the name of a cell measure, coordinate or ancillary variable;
 * a cube on some of the same axes; or a number for each position on the one axis that is reduced.
 */
export type Weight =
  "area" | "length" | "volume" | "none" | (string & {}) | Cube | ArrayLike<number>;

/** The weights of a statistic. Those of a list are multiplied. */
export type Weights = Weight | readonly Weight[];

/** What weights are chosen for: the groups, and every reduced axis, including the groups' own. */
export interface Weighing {
  readonly partition: Partition;
  readonly reduced: readonly string[];
  /** Whether the weights must be true sizes, as for an integral, and not only in the right ratios. */
  readonly absolute: boolean;
}

/** The values of a factor, if they are in memory and none is missing. */
export function plainValues({ data }: Factor): Float64Array | undefined {
  const held = inMemory(data);
  const values = held && toFloat64(held);
  return values?.every(Number.isFinite) ? values : undefined;
}

/** Whether weights differ by more than the rounding of coordinates stored as float32 explains. */
export function varies(factor: Factor): boolean {
  const values = plainValues(factor);
  const noise = factor.label === "area" ? 1e-4 : 0;
  return (
    !values ||
    values[0] === 0 ||
    values.some((value) => Math.abs(value - values[0]) > noise * values[0])
  );
}

/** Whether the cells of an axis are what amounts cover: hours of the day, or a climatology's months. */
function isAmountAxis(cube: Cube, dimension: string): boolean {
  const time = timeCoordinate(cube);
  const at = timeMethodPlaces(cube.cellMethods, time).at(0);
  if (at === undefined || cube.cellMethods[at].method !== "sum") return false;
  const isOwnCycle = cube.cellMethods[at].within && time?.dimensions.includes(dimension);
  return Boolean(isOwnCycle) || hoursOfDay(cube)?.dimensions[0] === dimension;
}

function lengths(
  { partition, absolute }: Weighing,
  dimensions: readonly string[],
  guess: boolean,
): Factor[] {
  const { cube, time } = partition;
  return dimensions.flatMap((name) => {
    if (name === time?.analysis.dimension) {
      const { series, kind } = time.analysis;
      if (absolute && series.length === 0 && !series.pattern?.interval) {
        const reason = "are not evenly spaced instants and have no bounds, so they have no length";
        throw new GribError("mismatch", `the times of ${series.name} ${reason}`);
      }
      // An amount has its length in it already, and in a climatology each year counts the same.
      const isEqual = kind.method === "sum" || kind.isMoving || time.cycle?.single;
      const isSampled = series.length === 0 && !series.pattern?.monthly;
      return !absolute && (isEqual || isSampled) ? [] : timeFactor(time.analysis);
    }
    if (!absolute && isAmountAxis(cube, name)) return [];
    const factor = lengthFactor(cube, name, guess);
    if (factor || !guess) return factor ?? [];
    throw new GribError("mismatch", `the cells of ${shortName(cube)} have no length along ${name}`);
  });
}

/** Stations have no areas, and count the same unless areas are asked for. */
function isStations({ coordinates, cellMeasures }: Cube): boolean {
  const [x, y] = ["X", "Y"].map((axis) => coordinates.find((each) => each.axis === axis));
  const isList = x?.dimensions.length === 1 && x.dimensions[0] === y?.dimensions.at(0) && !x.bounds;
  return isList && cellMeasures.length === 0 && !coordinates.some(({ grid, mesh }) => grid ?? mesh);
}

/** The sizes of the cells along the reduced axes: areas in the horizontal, and lengths elsewhere. */
export function usualFactors(weighing: Weighing): Factor[] {
  const { partition, reduced, absolute } = weighing;
  const { cube } = partition;
  const horizontal = horizontalAxes(cube);
  const across = horizontal.filter((name) => reduced.includes(name));
  const volume = cube.cellMeasures.find(({ measure, data }) => measure === "volume" && data);
  const isVolume = volume?.dimensions.some(
    (name) => reduced.includes(name) && !horizontal.includes(name),
  );
  if (
    volume &&
    isVolume &&
    (!absolute || volume.dimensions.every((name) => reduced.includes(name)))
  ) {
    const rest = reduced.filter((name) => !volume.dimensions.includes(name));
    return [...lengths(weighing, rest, absolute), volumeFactor(cube)];
  }
  // An integral along one horizontal axis is one along a line.
  const isArea =
    across.length > 0 && (absolute ? across.length === horizontal.length : !isStations(cube));
  const rest = reduced.filter((name) => !(isArea && across.includes(name)));
  return [
    ...lengths(weighing, rest, absolute),
    ...(isArea ? [areaFactor(cube, reduced, absolute)] : []),
  ];
}

function namedFactors(name: string, weighing: Weighing): Factor[] {
  const { partition, reduced, absolute } = weighing;
  const { cube } = partition;
  if (name === "none") return [];
  if (name === "area") return [areaFactor(cube, reduced, absolute)];
  if (name === "volume") return [volumeFactor(cube)];
  if (name === "length") {
    const others = reduced.filter((each) => !horizontalAxes(cube).includes(each));
    return lengths(weighing, others.length > 0 ? others : reduced, true);
  }
  const parts = [
    ...cube.cellMeasures,
    ...cube.ancillaryVariables,
    ...cube.coordinates
      .filter((each) => !each.isText)
      .map((each) => ({ ...each, data: each.points })),
  ];
  const namesOf = ({ standardName, longName, varName }: (typeof parts)[number]) =>
    [standardName, longName, varName].filter((each) => each !== undefined);
  const part = parts.find((each) => namesOf(each).includes(name));
  if (part?.data)
    return [
      { data: part.data, dimensions: part.dimensions, units: part.units ?? "1", label: name },
    ];
  const known = [
    "area",
    "length",
    "volume",
    "none",
    ...parts.flatMap((each) => (each.data ? namesOf(each).slice(0, 1) : [])),
  ];
  throw unsuitable(`${shortName(cube)} has no weights ${name}; choose from ${known.join(", ")}`);
}

function factorsOf(weight: Weight, weighing: Weighing): Factor[] {
  if (typeof weight === "string") return namedFactors(weight, weighing);
  const { partition, reduced } = weighing;
  if ("dimensions" in weight) {
    const { units } = weight;
    return [{ ...onAxesOf(partition.cube, weight), units, label: shortName(weight) }];
  }
  if (reduced.length !== 1 || weight.length !== sizeAlong(partition.cube, reduced)) {
    const axes = reduced
      .map((name) => `${name} (${sizeAlong(partition.cube, [name])})`)
      .join(" and ");
    throw new GribError(
      "mismatch",
      `${weight.length} weights do not fit ${axes}; a list suits one axis, a cube any`,
    );
  }
  return [
    {
      data: dense(Float64Array.from(weight)),
      dimensions: reduced,
      units: "1",
      label: "given weights",
    },
  ];
}

function isList(weights: Weights): weights is readonly Weight[] {
  return Array.isArray(weights) && typeof weights[0] !== "number";
}

/** The weights that a user asked for. */
export function chosenFactors(weights: Weights, weighing: Weighing): Factor[] {
  const factors = (isList(weights) ? weights : [weights]).flatMap((each) =>
    factorsOf(each, weighing),
  );
  const negative = factors.find((factor) => plainValues(factor)?.some((value) => value < 0));
  if (negative)
    throw new GribError("invalid-argument", `${negative.label} cannot weigh: some are negative`);
  return factors.map((factor) => (factor.units === "unknown" ? { ...factor, units: "1" } : factor));
}
