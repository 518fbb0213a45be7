import { dense } from "@grib/array";
import { Coordinate, timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { fromSeconds } from "@grib/units";
import { named } from "./axes";

const SEASONS: Readonly<Partial<Record<string, string>>> = {
  "12-3": "djf",
  "3-6": "mam",
  "6-9": "jja",
  "9-12": "son",
};

/** Labels the times of a climatology, where each is one of the four seasons. */
export function withSeasons(cube: Cube): Cube {
  const axis = cube.findCoordinate("time")?.climatological ? timeAxis(cube) : undefined;
  if (!axis?.bounds) return cube;
  const months = Array.from(axis.bounds, (seconds) => {
    const { month, day, hour, minute } = fromSeconds(seconds, axis.calendar);
    return day === 1 && hour === 0 && minute === 0 ? month : 0;
  });
  const labels = Array.from(
    axis.points,
    (_, i) => SEASONS[`${months[2 * i]}-${months[2 * i + 1]}`] ?? "",
  );
  if (labels.includes("")) return cube;
  const { dimensions, shape } = axis.coordinate;
  const points = dense(labels, shape);
  return cube.withCoordinate(new Coordinate({ ...named("season", "no_unit"), dimensions, points }));
}
