import { GribError } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { fromSeconds } from "@grib/units";

/** A label for each point of a coordinate, or one for the whole cube. */
interface Labels {
  readonly dimensions: readonly string[];
  readonly labels: readonly string[];
}

function ofCoordinate(coordinate: Coordinate | undefined): Labels | undefined {
  return coordinate && { dimensions: coordinate.dimensions, labels: coordinate.labels };
}

function ofDate(part: "year" | "month" | "day" | "hour") {
  return (cube: Cube): Labels | undefined => {
    const time = timeAxis(cube);
    if (!time) return undefined;
    const { points, bounds, calendar, coordinate } = time;
    // An interval belongs to the period that it lies in; a climatology goes by its first year.
    const at = (i: number) =>
      !bounds
        ? points[i]
        : coordinate.climatological
          ? bounds[2 * i]
          : (bounds[2 * i] + bounds[2 * i + 1]) / 2;
    const label = (i: number) =>
      String(fromSeconds(at(i), calendar)[part]).padStart(part === "year" ? 4 : 2, "0");
    return { dimensions: coordinate.dimensions, labels: Array.from(points, (_, i) => label(i)) };
  };
}

const PLACEHOLDERS: Readonly<Record<string, (cube: Cube) => Labels | undefined>> = {
  var: (cube) => ({ dimensions: [], labels: [cube.varName ?? cube.name] }),
  year: ofDate("year"),
  month: ofDate("month"),
  day: ofDate("day"),
  hour: ofDate("hour"),
  level: (cube) => ofCoordinate(cube.findCoordinate({ axis: "Z" })),
  member: (cube) => ofCoordinate(cube.findCoordinate("realization")),
};

/** The placeholders in a path, such as `year` for `out/{year}.grib2`. */
function placeholdersIn(path: string): string[] {
  const names = [...new Set(Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name))];
  const unknown = names.find((name) => !Object.hasOwn(PLACEHOLDERS, name));
  if (unknown === undefined) return names;
  const known = Object.keys(PLACEHOLDERS)
    .map((name) => `{${name}}`)
    .join(", ");
  throw new GribError(
    "invalid-argument",
    `{${unknown}} means nothing in an output's name; use ${known}`,
  );
}

/** Text from a file as part of one file name, which can lead to no other folder. */
function safeName(label: string): string {
  return label.replace(/[^\p{L}\p{N}_.+-]|^\./gu, "_") || "_";
}

function splitBy(cube: Cube, placeholder: string): Map<string, Cube> {
  const { dimensions, labels } = PLACEHOLDERS[placeholder](cube) ?? {
    dimensions: [],
    labels: ["none"],
  };
  const indices = new Map<string, number[]>();
  labels.forEach((label, index) => indices.get(label)?.push(index) ?? indices.set(label, [index]));
  if (indices.size === 1) return new Map([[labels[0], cube]]);
  if (dimensions.length > 1) {
    const reason = `${cube.name} cannot be split by {${placeholder}}, which varies along ${dimensions.join(" and ")}`;
    throw new GribError("mismatch", reason);
  }
  return new Map(
    [...indices].map(([label, picks]) => [label, cube.isel({ [dimensions[0]]: picks })]),
  );
}

/** The cubes for each file that a path with placeholders stands for. */
export function splitByPath(cubes: readonly Cube[], template: string): Map<string, Cube[]> {
  let parts = cubes.map((cube) => ({ path: template, cube }));
  for (const placeholder of placeholdersIn(template)) {
    parts = parts.flatMap(({ path, cube }) =>
      [...splitBy(cube, placeholder)].map(([label, part]) => ({
        path: path.replaceAll(`{${placeholder}}`, safeName(label)),
        cube: part,
      })),
    );
  }
  const files = new Map<string, Cube[]>();
  for (const { path, cube } of parts) files.set(path, [...(files.get(path) ?? []), cube]);
  return files;
}
