import { unsuitable } from "@grib/errors";
import type { Coordinate, Cube } from "@grib/model";
import { withoutRanges } from "@grib/model/internal";
import { wholePeriod } from "../time/coverage";
import { timesOf } from "../time/analyse";
import type { TimeAnalysis } from "../time/analyse";
import { alignedValues } from "../weights/align";
import { sampleGroups, sizeAlong } from "./partition";
import type { Partition } from "./partition";

type Key = readonly (number | string)[];

/** Numbers go in rising order, and anything with text in the order in which it first appears. */
function compare(a: Key, b: Key): number {
  const at = a.findIndex((part, i) => part !== b[i]);
  return at < 0 ? 0 : Number(a[at]) - Number(b[at]);
}

/**
 * One group for each value of a coordinate, or each combination of several. Positions where one is
 * missing are left out. `analysis` is given where the coordinates run along time.
 */
export function byCategory(
  cube: Cube,
  labels: readonly Coordinate[],
  analysis?: TimeAnalysis,
): Partition {
  const dimensions = cube.dimensions.filter((name) =>
    labels.some((label) => label.dimensions.includes(name)),
  );
  const columns = labels.map((label) => alignedValues(label, cube, dimensions));
  const samples =
    analysis && new Map(analysis.series.samples.map((sample) => [sample.index, sample]));
  const found = new Map<string, { key: Key; indices: number[] }>();
  for (let index = 0, size = sizeAlong(cube, dimensions); index < size; index++) {
    const key = columns.map((column) => column[index]);
    if (key.some((part) => Number.isNaN(part)) || samples?.has(index) === false) continue;
    const text = JSON.stringify(key);
    const known = found.get(text);
    if (known) known.indices.push(index);
    else found.set(text, { key, indices: [index] });
  }
  const names = labels.map(({ name }) => name).join(" and ");
  const groups = [...found.values()];
  if (groups.length === 0) throw unsuitable(`every value of ${names} is missing`);
  if (!labels.some(({ isText }) => isText)) groups.sort((a, b) => compare(a.key, b.key));

  const isOwn = labels.length === 1 && !cube.dimensions.includes(labels[0].name);
  const dimension = isOwn ? labels[0].name : (dimensions.at(0) ?? "group");
  const coordinates = labels.map((label, i) =>
    label.with({
      dimensions: [dimension],
      role: undefined,
      bounds: undefined,
      attributes: withoutRanges(label.attributes),
      points: label.isText
        ? groups.map(({ key }) => String(key[i]))
        : groups.map(({ key }) => Number(key[i])),
    }),
  );
  const partition = { cube, dimensions, dimension, coordinates, comment: `by ${names}` };
  if (!analysis) return { ...partition, groups: () => groups.map(({ indices }) => ({ indices })) };

  const timed = groups.map(({ key, indices }) => {
    const own = indices
      .flatMap((index) => samples?.get(index) ?? [])
      .sort((a, b) => a.start - b.start);
    const period = { ...wholePeriod(own, analysis.series), label: key.join(" ") };
    return { period, start: period.start, end: period.end, samples: own };
  });
  const time = timesOf(analysis.time, timed, [dimension]).with({ role: "auxiliary" });
  return {
    ...partition,
    groups: () => sampleGroups(timed),
    coordinates: [...coordinates.filter(({ name }) => name !== time.name), time],
    time: { analysis, groups: timed, isPeriods: false },
  };
}
