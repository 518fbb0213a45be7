import { isLazy, lazy, reshape, transpose } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import type { WarningOptions } from "@grib/errors";
import { periodOf, squeezeCube } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { describeCoordinate } from "@grib/model/internal";
import { isHorizontal } from "../shared/horizontal-axes";
import { shortName } from "../shared/short-name";
import { pairedByValidTime } from "../shared/valid-times";
import { checked } from "./checked";
import { layOut, lengthAlong } from "./layout";
import { matchAxes, mismatch } from "./match-axes";
import { incomparable, kindOf, pairCells } from "./same-cells";

/** How cubes are brought together. */
export interface AlignOptions extends WarningOptions {
  /** Whether they must be for the same time, level and member, as the parts of one wind must. */
  readonly strict?: boolean;
}

/** Cubes on common axes. */
export interface Aligned {
  /** A cube with the common axes, and the coordinates that hold for all. */
  readonly domain: Cube;
  /** The values of each cube on those axes. */
  readonly arrays: readonly LazyArray[];
}

const isEssential = (coordinate: Coordinate): boolean =>
  coordinate.axis === "Z" ||
  isHorizontal(coordinate) ||
  /^(time|realization)$/.test(kindOf(coordinate));

const planOf = (array: AnyArray) => (isLazy(array) ? array.plan : array);

/** A coordinate with the axes of length one that another has, as a time of runs and one step does. */
function withLoneAxes(coordinate: Coordinate, { dimensions, shape }: Coordinate): Coordinate {
  const long = dimensions.filter((_, axis) => shape[axis] !== 1);
  const { points, bounds } = coordinate;
  const lacksThem = long.length > 0 && long.length < dimensions.length;
  if (!lacksThem || long.join() !== coordinate.dimensions.join()) return coordinate;
  return coordinate.with({
    dimensions,
    role: undefined,
    points: reshape(points, shape),
    bounds: bounds && reshape(bounds, [...shape, ...bounds.shape.slice(long.length)]),
  });
}

/** The state of a join: the axes so far, and the coordinates that turned out not to hold. */
class Join {
  domain: Cube;
  readonly #options: AlignOptions;
  readonly #dropped = new Set<string>();

  constructor(first: Cube, options: AlignOptions) {
    this.domain = first;
    this.#options = options;
  }

  /** Takes in a cube, and returns it with the domain's names for its axes. */
  add(given: Cube): Cube {
    let other = matchAxes(this.domain, squeezeCube(given));
    const added: Coordinate[] = [];
    for (const theirs of other.coordinates) {
      const ours = this.#rivalOf(theirs, other);
      if (!ours) {
        if (theirs.size > 1 || !this.#dropped.has(kindOf(theirs))) added.push(theirs);
      } else if (ours.size === 1 && theirs.size > 1) {
        this.#differ(other, [ours, theirs], "only one has several", false);
        this.#remove(ours);
        added.push(theirs);
      } else if (ours.size > 1 && theirs.size === 1) {
        this.#differ(other, [ours, theirs], "only one has several", false);
      } else other = this.#compare(other, ours, theirs);
    }
    this.#extend(other, added);
    return other;
  }

  /** Our coordinate that says the same kind of thing. One level excludes a level of any kind. */
  #rivalOf(theirs: Coordinate, other: Cube): Coordinate | undefined {
    const { coordinates } = this.domain;
    const isOwnLevel = (each: Coordinate, cube: Cube): boolean =>
      each.axis === "Z" && !cube.coordinates.some((any) => kindOf(any) === kindOf(each));
    const isLevel = (ours: Coordinate): boolean =>
      isOwnLevel(ours, other) && (ours.size === 1 || theirs.size === 1);
    const sharesLevels = other.coordinates.some(
      (each) => each.axis === "Z" && !isOwnLevel(each, this.domain),
    );
    return (
      coordinates.find((ours) => kindOf(ours) === kindOf(theirs)) ??
      coordinates.find(({ name }) => name === theirs.name) ??
      (theirs.axis === "Z" && !sharesLevels ? coordinates.find(isLevel) : undefined)
    );
  }

  #compare(other: Cube, ours: Coordinate, squeezed: Coordinate): Cube {
    const given = withLoneAxes(squeezed, ours);
    if (planOf(ours.points) === planOf(given.points) && ours.bounds === given.bounds) {
      if (ours.units === given.units && !incomparable(ours, given)) return other;
    }
    const order = ours.dimensions.map((name) => given.dimensions.indexOf(name));
    const isComparable = ours.size === 1 || (ours.size === given.size && !order.includes(-1));
    const theirs =
      isComparable && ours.size > 1 && order.some((axis, i) => axis !== i)
        ? given.with({
            points: transpose(given.points, order),
            bounds: undefined,
            dimensions: ours.dimensions,
          })
        : given;
    let why: string | undefined;
    if (kindOf(ours) !== kindOf(theirs) && ours.size === 1) why = "they are of different kinds";
    else if (!isComparable) why = "they span different axes";
    else if (ours.isLazy || theirs.isLazy) return this.#compareLater(other, ours, theirs);
    else {
      const pairs = pairCells(ours, theirs);
      if (typeof pairs === "string") why = pairs;
    }
    if (why === undefined) {
      // An instant and a total that ends then give a result for the total's interval.
      const isFuller = ours.calendar && !ours.bounds && theirs.bounds;
      if (isFuller)
        this.#replace(ours, theirs.with({ name: ours.name, dimensions: ours.dimensions }));
      return other;
    }
    if (ours.size > 1 && isHorizontal(ours))
      throw mismatch([this.domain, other], [ours, theirs], why);
    this.#differ(other, [ours, theirs], why, true);
    this.#remove(ours);
    return other;
  }

  /** Positions that are still on disk are compared when the result is read. */
  #compareLater(other: Cube, ours: Coordinate, theirs: Coordinate): Cube {
    const isSettled = ours.dimensions.every((name) =>
      [this.domain, other].every((cube) => {
        const leader = cube.dimensionCoordinate(name);
        return leader && (leader.crs ?? leader.grid);
      }),
    );
    if (isSettled || !isHorizontal(ours) || ours.mesh?.part === "index") return other;
    const { reason } = mismatch([this.domain, other], [ours, theirs], "their points differ");
    const agreement = { tolerance: 1e-3, period: periodOf(ours), reason };
    const positions = [lazy(ours.points), layOut(theirs.points, theirs.dimensions, ours)] as const;
    return other.with({ data: checked(other.data, positions, agreement) });
  }

  #differ(
    other: Cube,
    pair: readonly [Coordinate, Coordinate],
    why: string,
    isLost: boolean,
  ): void {
    const [ours, theirs] = pair;
    if (!isEssential(ours)) return;
    if (this.#options.strict) throw mismatch([this.domain, other], pair, why);
    if (!isLost) return;
    const both = `${describeCoordinate(ours)}; ${describeCoordinate(theirs)}`;
    const message = `${shortName(this.domain)} and ${shortName(other)} differ in ${ours.name} (${both}), so the result has none`;
    this.#options.onWarning?.({ code: "coordinate-dropped", message });
  }

  #replace(old: Coordinate, coordinate: Coordinate): void {
    const coordinates = this.domain.coordinates.map((each) => (each === old ? coordinate : each));
    this.domain = this.domain.with({ coordinates });
  }

  #remove(coordinate: Coordinate): void {
    this.#dropped.add(kindOf(coordinate));
    const single = coordinate.size === 1 ? coordinate.dimensions : [];
    this.domain = squeezeCube(this.domain, single).withoutCoordinate(coordinate.name);
  }

  #extend(other: Cube, added: readonly Coordinate[]): void {
    const outgrown = other.dimensions.filter((name) => lengthAlong(this.domain, name) === 1);
    const domain = squeezeCube(this.domain, outgrown);
    const dimensions = [...domain.dimensions];
    let place = 0;
    for (const name of other.dimensions.toReversed()) {
      if (dimensions.includes(name)) place = dimensions.indexOf(name);
      else dimensions.splice(place, 0, name);
    }
    const shape = dimensions.map((name) => lengthAlong(domain, name) ?? lengthAlong(other, name));
    const coordinates = [...domain.coordinates, ...added];
    const has = (name: string) => coordinates.some((coordinate) => coordinate.name === name);
    const formulas = other.formulas.filter(({ terms }) => Object.values(terms).every(has));
    this.domain = domain.with({
      data: layOut(domain.data, domain.dimensions, { dimensions, shape }),
      dimensions,
      coordinates,
      formulas: domain.formulas.length > 0 ? domain.formulas : formulas,
      cellMeasures: domain.cellMeasures.length > 0 ? domain.cellMeasures : other.cellMeasures,
    });
  }
}

/**
 * Broadcasts cubes by their coordinates. The one with the most axes, or the first of those, sets the
 * order of the axes and of their cells. A series beside forecasts is taken at their valid times.
 */
export function alignCubes(given: readonly Cube[], options: AlignOptions = {}): Aligned {
  const cubes = options.strict ? given : pairedByValidTime(given, options);
  const rank = (cube: Cube): number => cube.shape.filter((length) => length !== 1).length;
  const first = cubes.reduce((best, cube) => (rank(cube) > rank(best) ? cube : best));
  const join = new Join(first, options);
  const matched = cubes.map((cube) => (cube === first ? cube : join.add(cube)));
  const { domain } = join;
  return { domain, arrays: matched.map((cube) => layOut(cube.data, cube.dimensions, domain)) };
}
