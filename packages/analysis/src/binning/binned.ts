import { broadcastTo, dense, fromOperation, lazy, size } from "@grib/array";
import { GribError } from "@grib/errors";
import { collapseCoordinate, Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes } from "@grib/model/internal";
import { differenceUnits, multiplyUnits, powerUnits } from "@grib/units";
import { alignCubes } from "../arithmetic/align";
import { requireGridPoints } from "../arithmetic/calculate";
import { derivedCube } from "../arithmetic/derived";
import { ddofOf } from "../statistics/catalogue/basic";
import type { SpreadOptions } from "../statistics/catalogue/basic";
import { checkNumbers } from "../shared/value-type";
import type { ValueTypeOptions } from "../shared/value-type";
import { throwInvalidArgument } from "../shared/invalid-argument";
import { differenceMark, inheritedMark } from "../shared/temperature-sense";
import { binNumbers, MOST_BINS } from "./bins";
import type { Bins } from "./bins";
import { binOperation } from "./operation";
import type { Binning } from "./operation";
import { TALLIED } from "./tally";

/** A cube, and the bins that its values sort samples into. Each gives the result one axis. */
export interface BinAxis extends Bins {
  readonly cube: Cube;
}

/** Options of `histogram`. */
export interface HistogramOptions {
  /** The dimensions or coordinates whose samples are pooled. Default: all. */
  readonly over?: string | readonly string[];
  /** Such as cell areas. A sample whose weight is not above zero is left out. Default: none. */
  readonly weights?: Cube;
}

/** Options of `binned`. */
export interface BinnedOptions extends HistogramOptions, ValueTypeOptions, SpreadOptions {
  readonly by: BinAxis | readonly BinAxis[];
  /** The name of a statistic's function, or a percentile such as `p90`. Default: `mean`. */
  readonly statistic?:
    | "count"
    | "sum"
    | "mean"
    | "min"
    | "max"
    | "range"
    | "midRange"
    | "variance"
    | "std"
    | "rms"
    | "median"
    | `p${number}`;
}

function binCoordinate({ cube, edges, units = cube.units }: BinAxis, name: string): Coordinate {
  const cells = edges.slice(1).map((upper, i) => [edges[i], upper]);
  // An open bin has no middle, so it goes by its one edge.
  const middle = (cell: number[]): number => {
    const finite = cell.filter(Number.isFinite);
    const point = finite.reduce((a, b) => a + b, 0) / (finite.length || 1);
    return cell[0] === -Infinity && edges[2] === Infinity ? point - 1 : point;
  };
  return new Coordinate({
    name,
    standardName: name === cube.standardName ? name : undefined,
    longName: cube.longName ?? name,
    units,
    points: Float64Array.from(cells, middle),
    bounds: Float64Array.from(cells.flat()),
    dimensions: [name],
    role: "dimension",
  });
}

const isTallied = (name: string): name is keyof typeof TALLIED => Object.hasOwn(TALLIED, name);

/** How a statistic is computed, and what its cell method calls it. */
function statisticOf({
  statistic = "mean",
  weights,
}: BinnedOptions): [Binning["statistic"], string] {
  if (isTallied(statistic)) return [statistic, TALLIED[statistic][0]];
  const weighted = weights !== undefined;
  if (statistic === "median") return [{ percent: 50, weighted }, "median"];
  const percent = Number(/^p(\d+(\.\d+)?)$/.exec(statistic)?.[1]);
  if (percent <= 100) return [{ percent, weighted }, "percentile"];
  const known = `${Object.keys(TALLIED).join(", ")}, median, and percentiles such as p90`;
  return throwInvalidArgument(`bins have no statistic ${statistic}; they have ${known}`);
}

function describe(cube: Cube, { statistic = "mean", weights }: BinnedOptions) {
  const weightUnits = weights?.units ?? "1";
  if (statistic === "count") {
    if (weights) return { longName: `sum of ${weights.name}`, units: weightUnits };
    return { standardName: "number_of_observations", varName: "count", units: "1" };
  }
  const isSpread = /^(range|variance|std)$/.test(statistic);
  const own = isSpread ? differenceUnits(cube.units) : cube.units;
  const total = statistic === "sum" && weights ? multiplyUnits(own, weightUnits) : own;
  const units = statistic === "variance" ? powerUnits(own, 2) : total;
  const attributes = isSpread ? differenceMark(units) : inheritedMark(cube, units);
  const keepsName = statistic !== "sum";
  const { standardName, varName } = cube;
  return {
    ...(keepsName && { standardName, varName }),
    longName: `${statistic} of ${cube.name} in each bin`,
    units,
    attributes,
  };
}

/**
 * A statistic of a cube's values in each bin of other cubes: mean rainfall by temperature and wind
 * speed. The result's last axes are the bins. An empty bin is missing, or 0 for a count.
 */
export function binned(cube: Cube, options: BinnedOptions): Cube {
  const { weights } = options;
  const [statistic, method] = statisticOf(options);
  const ddof = ddofOf(options);
  const by = [options.by ?? []].flat();
  if (by.length === 0) throwInvalidArgument("give at least one cube and its bins");
  requireGridPoints(cube);
  if (statistic !== "count") checkNumbers(cube, `${method} in bins`, options);
  const numbers = by.map((axis) => axis.cube.with({ data: binNumbers(axis.cube, axis) }));
  const counts = by.map(({ edges }) => edges.length - 1);
  if (size(counts) > MOST_BINS) {
    throw new GribError(
      "limit",
      `${counts.join(" × ")} bins are more than the limit of ${MOST_BINS}`,
    );
  }
  const { domain, arrays } = alignCubes([cube, ...numbers, ...(weights ? [weights] : [])]);
  const spanned = (name: string) =>
    domain.dimensions.includes(name) ? name : domain.coordinate(name).dimensions;
  const pooled = [...new Set([options.over ?? domain.dimensions].flat().flatMap(spanned))];
  const kept = domain.dimensions.flatMap((name, axis) => (pooled.includes(name) ? [] : axis));
  // A histogram needs only the bin numbers, which saves reading its first cube twice.
  const values = statistic === "count" && by[0].cube === cube ? undefined : arrays[0];
  const ones = broadcastTo(lazy(dense(1)), domain.shape);
  const binInputs = arrays.slice(1, 1 + by.length);
  const data = fromOperation(
    binOperation,
    { kept, statistic, ddof },
    {
      dtype: "float64",
      shape: [...kept.map((axis) => domain.shape[axis]), ...counts],
      chunks: [...kept.map((axis) => arrays[0].chunks[axis]), ...counts],
      inputs: [values ?? ones, weights ? arrays[1 + by.length] : ones, ...binInputs],
    },
  );

  const extents = pooled
    .flatMap((name) => domain.dimensionCoordinate(name) ?? [])
    .map(collapseCoordinate);
  const taken = [...domain.dimensions, ...domain.coordinates.map(({ name }) => name)];
  const axes = by.map((axis) => {
    let name = axis.cube.standardName ?? axis.cube.varName ?? "bin";
    while (taken.includes(name)) name += "_bin";
    taken.push(name);
    return binCoordinate(axis, name);
  });
  const over = pooled.map((name) => domain.dimensionCoordinate(name)?.name ?? name);
  const own = { method, coordinates: over, comment: "within each bin" };
  const cellMethods = [
    ...(statistic === "count" ? [] : cube.cellMethods),
    ...(over.length > 0 ? [own] : []),
  ];
  return replaceAxes(derivedCube(domain, [cube], { ...describe(cube, options), cellMethods }), {
    axes: pooled,
    data,
    dimensions: [...kept.map((axis) => domain.dimensions[axis]), ...axes.map(({ name }) => name)],
    coordinates: [...extents, ...axes],
  });
}

/** How many samples, or how much weight, is in each bin of one cube or each joint bin of several. */
export function histogram(by: BinAxis | readonly BinAxis[], options: HistogramOptions = {}): Cube {
  const first = [by].flat().at(0);
  if (!first) throwInvalidArgument("give at least one cube and its bins");
  return binned(first.cube, { ...options, by, statistic: "count" });
}
