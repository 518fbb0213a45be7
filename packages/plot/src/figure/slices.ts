import { isCategorical } from "@grib/analysis/internal";
import { throwIfAborted } from "@grib/errors";
import type { Cube } from "@grib/model";
import { finiteRange, sampleOf, widened } from "../colour/range";
import { colourScale } from "../colour/scale";
import type { Quantity } from "../colour/scale";
import { readValues } from "../field/surface";
import type { PlotOptions } from "../options";
import { lengthOf, roleOf } from "./arrange";
import type { PanelAxes } from "./arrange";
import type { Panel } from "./painter";

/** The most values that are kept between finding the scales and drawing. */
const MOST_KEPT = 2 ** 23;

/** More codes than this would make a legend that nobody can read. */
const MOST_CODES = 20;

/** Adds some values to the codes that were seen, until those are too many. */
function noteCodes(codes: Set<number>, values: Float64Array): void {
  for (let at = 0; at < values.length && codes.size <= MOST_CODES; at++) {
    if (values[at] !== values[at - 1] && !Number.isNaN(values[at])) codes.add(values[at]);
  }
}

/** What chooses the colours: the codes that a cube was found to hold, if they are few and whole. */
function withCodes(cube: Cube, codes: ReadonlySet<number>): Quantity {
  const values = [...codes].sort((a, b) => a - b);
  const areCodes =
    values.length > 0 && values.length <= MOST_CODES && values.every(Number.isInteger);
  return areCodes ? { flags: { values, meanings: values.map(String) } } : cube;
}

/** The number of panels or frames. */
export function sliceCount(cube: Cube, { rest }: PanelAxes): number {
  return rest.reduce((count, name) => count * lengthOf(cube, name), 1);
}

function positionOf(cube: Cube, rest: readonly string[], number: number): Record<string, number> {
  const places = rest.toReversed().map((name): [string, number] => {
    const place = number % lengthOf(cube, name);
    number = Math.floor(number / lengthOf(cube, name));
    return [name, place];
  });
  return Object.fromEntries(places);
}

/**
 * What each panel shows, one at a time. All share a scale, which a first pass finds; but levels
 * differ too much for that, so each has its own unless the options fix one.
 */
export async function* panelsOf(
  cube: Cube,
  panelAxes: PanelAxes,
  options: PlotOptions,
): AsyncGenerator<Panel> {
  const { axes, rest } = panelAxes;
  const count = sliceCount(cube, panelAxes);
  const isFixed = options.range !== undefined || typeof options.levels === "object";
  const level = isFixed ? undefined : rest.find((name) => roleOf(cube, name) === "level");
  const groups = level === undefined ? 1 : lengthOf(cube, level);
  function slice(number: number): { cube: Cube; group: number } {
    throwIfAborted(options.signal);
    const position = positionOf(cube, rest, number);
    return { cube: cube.isel(position), group: level === undefined ? 0 : position[level] };
  }

  const isCells = (options.style ?? "cells") === "cells";
  const mayBeCodes = isCells && !isFixed && !options.levels && !cube.flags && isCategorical(cube);
  const codes = new Set<number>();
  const kept = new Map<number, Float64Array>();
  const samples = Array.from({ length: groups }, (): number[] => []);
  for (let number = 0; number < count; number++) {
    const { cube: part, group } = slice(number);
    const values = await readValues(part, axes, options);
    if (number === 0 || (number + 1) * values.length <= MOST_KEPT) kept.set(number, values);
    if (mayBeCodes) noteCodes(codes, values);
    const sample = sampleOf(values, Math.max(1000, Math.ceil((20_000 * groups) / count)));
    samples[group].push(...sample, ...(finiteRange(values) ?? []));
  }
  if (samples.every(({ length }) => length === 0)) {
    options.onWarning?.({ code: "all-missing", message: `every value of ${cube.name} is missing` });
  }
  const levels = options.levels ?? (isCells ? undefined : 14);
  const pale = options.pale ?? (options.contours ?? options.wind) !== undefined;
  const shared = samples.map((sample) => ({
    scale: colourScale(sample, withCodes(cube, codes), { ...options, levels, pale }),
    range: widened(finiteRange(sample) ?? [0, 1]),
  }));
  for (let number = 0; number < count; number++) {
    const { cube: part, group } = slice(number);
    const values = kept.get(number) ?? (await readValues(part, axes, options));
    kept.delete(number);
    yield { cube: part, values, ...shared[group] };
  }
}
