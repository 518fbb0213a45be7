import type { Coordinate } from "../coordinates/coordinate";
import { decodeTimes, timeCoordinate } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import { isImplied, isRelease } from "./traits";

/** The name of the coordinate that holds the start of a forecast. */
const RUN = "forecast_reference_time";
const STEP = "forecast_period";

/** What a coordinate says, in the order that axes take. */
export const ROLES = ["member", "run", "time", "other", "level", "y", "x"] as const;
export type Role = (typeof ROLES)[number];

/** A coordinate along which cubes can be joined. */
export interface Key {
  readonly name: string;
  readonly role: Role;
  /** Whether it leads an axis in some cube. */
  readonly isAxis: boolean;
  /** For x and y: whether every input is an unbroken run of one grid, whose parts may so be mixed. */
  readonly isTiled?: boolean;
  /** The coordinates that may differ from cube to cube along it. */
  readonly followers: ReadonlySet<string>;
}

/** The coordinate that tells apart the cells of an axis, be it unordered or text. */
export function keyOf(cube: Cube, dimension: string): Coordinate | undefined {
  const along = cube.coordinates.filter(
    ({ dimensions, isLazy }) => dimensions.length === 1 && dimensions[0] === dimension && !isLazy,
  );
  const time = timeCoordinate(cube);
  return (
    along.find(({ name }) => name === dimension) ??
    along.find((each) => each === time) ??
    cube.dimensionCoordinate(dimension) ??
    along.find(({ varName, isText }) => varName === dimension || isText)
  );
}

/** Names of the terms of formulas: the fields over the surface, or else those of each level. */
function termNames({ formulas }: Cube, surface: boolean): string[] {
  return formulas.flatMap(({ terms }) =>
    Object.entries(terms).flatMap(([term, name]) =>
      /^(ps|orog|zsurf[12]|eta|depth)$/i.test(term) === surface ? name : [],
    ),
  );
}

function roleOf(cube: Cube, coordinate: Coordinate): Role {
  const { name, axis, grid, mesh } = coordinate;
  if (name === "realization") return "member";
  if (name === RUN) return "run";
  if (name === STEP || coordinate === timeCoordinate(cube)) return "time";
  if (grid || mesh || axis === "X") return "x";
  if (axis === "Y") return "y";
  if (termNames(cube, true).includes(name)) return "other";
  return axis === "Z" || termNames(cube, false).includes(name) ? "level" : "other";
}

/** Whether the cubes are runs by steps: laid out so, or with two runs that reach one valid time. */
export function areForecasts(cubes: readonly Cube[]): boolean {
  const runs = new Map<number, number>();
  return cubes.some((cube) => {
    const [run, time] = [cube.findCoordinate(RUN), timeCoordinate(cube)];
    if (!run?.calendar || !time || run.isLazy || time.isLazy) return false;
    if (cube.dimensions.some((name) => [RUN, STEP].includes(keyOf(cube, name)?.name ?? "")))
      return true;
    if (run.size > 1 && run.size !== time.size) return false;
    const starts = decodeTimes(run).points;
    return decodeTimes(time).points.some((valid, i) => {
      const start = starts[i % starts.length];
      if (!runs.has(valid)) runs.set(valid, start);
      return runs.get(valid) !== start;
    });
  });
}

/** The name that each axis of a cube goes by while joining: its key's, so `lat` meets `latitude`. */
export function axisNames(cube: Cube, forecasts: boolean): Record<string, string> {
  const names = cube.dimensions.map((dimension) => {
    const key = keyOf(cube, dimension);
    const step = forecasts && key === timeCoordinate(cube) && cube.findCoordinate(STEP);
    const isStep = step && step.dimensions[0] === dimension && cube.findCoordinate(RUN)?.size === 1;
    const name = isStep ? STEP : (key?.name ?? dimension);
    return [dimension, cube.dimensions.includes(name) ? dimension : name];
  });
  return Object.fromEntries(names) as Record<string, string>;
}

interface Usage {
  readonly role: Role;
  /** Every axis that it spans in any cube. */
  readonly spans: Set<string>;
  /** It describes other coordinates, and never tells cubes apart. */
  readonly isLabel: boolean;
  readonly isSurface: boolean;
  readonly isText: boolean;
}

function survey(cubes: readonly Cube[]): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  for (const cube of cubes) {
    for (const coordinate of cube.coordinates) {
      const { name, dimensions, isText } = coordinate;
      let usage = usages.get(name);
      if (!usage) {
        const isSurface = termNames(cube, true).includes(name);
        const isLabel = isSurface || isRelease(coordinate) || isImplied(cube, coordinate);
        const role = roleOf(cube, coordinate);
        usage = { role, spans: new Set(), isLabel, isSurface, isText };
        usages.set(name, usage);
      }
      for (const dimension of dimensions) usage.spans.add(dimension);
    }
  }
  return usages;
}

/**
 * The keys of cubes whose axes go by `axisNames`, in the order to try them. Member, time, level, y
 * and x never follow one another, so a hole in the input cannot fold two of them into one axis.
 */
export function keysOf(
  cubes: readonly Cube[],
  forecasts: boolean,
  varies: (name: string) => boolean,
): Key[] {
  const usages = survey(cubes);
  const axes = new Set(cubes.flatMap(({ dimensions }) => dimensions));
  const hasTime = [...usages].some(([name, { role }]) => role === "time" && name !== STEP);
  const byRuns = (forecasts && usages.has(STEP)) || !hasTime;
  const isBookkeeping = (name: string): boolean => name === RUN || name === STEP;
  const candidates = [...usages].filter(([name, { role, spans, isLabel }]) => {
    if (axes.has(name)) return true;
    if (isLabel || (name === RUN && forecasts)) return !isLabel;
    if (role === "time" || role === "run")
      return byRuns === isBookkeeping(name) && spans.size === 0;
    return spans.size === 0;
  });
  // The coordinates of a level go together, and one of them leads.
  const levels = candidates.filter(([name, { role }]) => role === "level" && varies(name));
  const leader =
    levels.find(([name]) => axes.has(name)) ??
    levels.find(([name]) => name === "model_level_number") ??
    levels.at(0);
  const leaders = candidates.filter(
    (entry) => entry[1].role !== "level" || axes.has(entry[0]) || entry === leader,
  );

  const keys = leaders.map(([name, key]): Key => {
    const follows = ([other, { role, spans, isLabel, isSurface, isText }]: [
      string,
      Usage,
    ]): boolean => {
      if (other === name || spans.has(name) || isSurface) return true;
      if (axes.has(other)) return false;
      if (role === "time" || role === "run") {
        if (other === RUN && forecasts) return false;
        return (key.role === "time" || key.role === "run") && !(byRuns && isBookkeeping(other));
      }
      if (role === "level") return key.role === "level";
      if (isLabel || role !== "other") return isLabel;
      // Other labels may vary along a key that is new, but not among series that exist already.
      return (
        !axes.has(name) &&
        (spans.size === 0 || (!isText && [...spans].every((axis) => usages.has(axis))))
      );
    };
    const followers = new Set([...usages].filter(follows).map(([other]) => other));
    return { name, role: key.role, isAxis: axes.has(name), followers };
  });
  const order: readonly Role[] = ["time", "run", "level", "member", "y", "x", "other"];
  return keys.sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
}
