import { throwIfAborted } from "@grib/errors";
import type { Cube } from "@grib/model";
import { finiteRange, sampleOf, widened } from "../colour/range";
import { colourScale } from "../colour/scale";
import { readValues } from "../field/surface";
import type { PlotOptions } from "../options";
import { lengthOf, roleOf } from "./arrange";
import type { Arrangement } from "./arrange";
import type { Panel } from "./painter";

/** The most values that are kept between finding the scales and drawing. */
const MOST_KEPT = 2 ** 23;

/** The number of panels or frames. */
export function sliceCount(cube: Cube, { rest }: Arrangement): number {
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
  arrangement: Arrangement,
  options: PlotOptions,
): AsyncGenerator<Panel> {
  const { axes, rest } = arrangement;
  const count = sliceCount(cube, arrangement);
  const isFixed = options.range !== undefined || typeof options.levels === "object";
  const level = isFixed ? undefined : rest.find((name) => roleOf(cube, name) === "level");
  const groups = level === undefined ? 1 : lengthOf(cube, level);
  function slice(number: number): { cube: Cube; group: number } {
    throwIfAborted(options.signal);
    const position = positionOf(cube, rest, number);
    return { cube: cube.isel(position), group: level === undefined ? 0 : position[level] };
  }

  const kept = new Map<number, Float64Array>();
  const samples = Array.from({ length: groups }, (): number[] => []);
  for (let number = 0; number < count; number++) {
    const { cube: part, group } = slice(number);
    const values = await readValues(part, axes, options);
    if (number === 0 || (number + 1) * values.length <= MOST_KEPT) kept.set(number, values);
    const sample = sampleOf(values, Math.max(1000, Math.ceil((20_000 * groups) / count)));
    samples[group].push(...sample, ...(finiteRange(values) ?? []));
  }
  if (samples.every(({ length }) => length === 0)) {
    options.onWarning?.({ code: "all-missing", message: `every value of ${cube.name} is missing` });
  }
  const levels = options.levels ?? ((options.style ?? "cells") === "cells" ? undefined : 14);
  const pale = options.pale ?? (options.contours ?? options.wind) !== undefined;
  const shared = samples.map((sample) => ({
    scale: colourScale(sample, cube, { ...options, levels, pale }),
    range: widened(finiteRange(sample) ?? [0, 1]),
  }));
  for (let number = 0; number < count; number++) {
    const { cube: part, group } = slice(number);
    const values = kept.get(number) ?? (await readValues(part, axes, options));
    kept.delete(number);
    yield { cube: part, values, ...shared[group] };
  }
}
