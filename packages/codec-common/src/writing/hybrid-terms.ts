import { MET_OFFICE } from "../meaning/centres";
import { HYBRID_HEIGHT } from "../meaning/level";
import { isNamed } from "./cube-view";
import type { CubeView, CoordinateReader } from "./cube-view";

const HYBRID_PRESSURE = 119;
/** More levels than any model has: the list is as long as the highest level's number. */
const MOST_LEVELS = 10_000;

/** The coefficients of hybrid levels, and the type of surface where they decide it. */
export interface HybridTerms {
  readonly type?: number;
  readonly coefficients?: readonly number[];
}

/** Lists two terms by level number: at the levels, or at the half levels that their bounds give. */
function listTerms(
  view: CubeView,
  levels: CoordinateReader,
  terms: readonly CoordinateReader[],
  halves: boolean,
) {
  const numbers = Array.from({ length: view.size }, (_, field) => levels.number(field));
  const isListable = (n: number) => Number.isInteger(n) && n >= (halves ? 1 : 0) && n < MOST_LEVELS;
  if (!numbers.every(isListable)) return undefined;
  const count = numbers.reduce((a, b) => Math.max(a, b), 0) + 1;
  return terms.flatMap((term, which) => {
    const convert = term.toUnits(
      which === 1 ? "1" : /pressure/.test(term.coordinate.name) ? "Pa" : "m",
    );
    const list = new Array<number>(count).fill(0);
    numbers.forEach((level, field) => {
      const bounds = halves ? term.bounds(field) : undefined;
      if (bounds) list.splice(level - 1, 2, ...bounds.map(convert));
      else list[level] = convert(term.number(field));
    });
    return list;
  });
}

/** Takes the terms of a cube's hybrid levels: the list that they were read from, or else their own. */
export function takeHybridTerms(
  view: CubeView,
  levels: CoordinateReader,
  centre?: number,
): HybridTerms {
  const height = view.peek(
    (c) => c.name === "level_height" || isNamed(c, "atmosphere_hybrid_height_coordinate"),
  );
  const first = height ?? view.peek("level_pressure");
  const second = view.peek("sigma");
  const takeBoth = () =>
    [first, second].flatMap((term) => view.take((candidate) => candidate === term) ?? []);

  const listed = levels.coordinate.attributes.GRIB_pv ?? view.cube.attributes.GRIB_pv;
  if (typeof listed === "object") {
    takeBoth();
    return { coefficients: listed.map(Number) };
  }
  const halves = !height && centre !== MET_OFFICE;
  if (!first || !second || (halves && !(first.bounds && second.bounds))) return {};
  const coefficients = listTerms(view, levels, takeBoth(), halves);
  return { coefficients, type: height ? HYBRID_HEIGHT : halves ? undefined : HYBRID_PRESSURE };
}
