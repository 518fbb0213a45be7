import { dense } from "@grib/array";
import type { Coordinate, Cube } from "@grib/model";
import { isMapped, mappingAttributes } from "../dataset/grid-mappings";
import type { Output } from "./output";
import { addVariable } from "./variable";

/** Whether a coordinate is a grid mapping that was read but not understood. */
export function isKeptMapping({ attributes, dimensions }: Coordinate): boolean {
  return dimensions.length === 0 && "grid_mapping_name" in attributes;
}

/**
 * Adds a variable for each reference system, and gives the text of `grid_mapping`. It has the
 * short form, which every reader knows, unless the coordinates must be named (CF 5.6).
 */
export async function addGridMappings(
  out: Output,
  cube: Cube,
  nameOf: (coordinate: Coordinate) => string | undefined,
): Promise<string> {
  const systems = new Map<string, Coordinate[]>();
  for (const coordinate of cube.coordinates.filter(({ crs }) => crs)) {
    const key = JSON.stringify(coordinate.crs);
    systems.set(key, [...(systems.get(key) ?? []), coordinate]);
  }
  const parts: string[] = [];
  for (const coordinates of systems.values()) {
    const { crs } = coordinates[0];
    if (!crs) continue;
    const attributes = mappingAttributes(crs, coordinates);
    const name = await out.once(attributes, async () => {
      const request = {
        name: out.claim(crs.kind),
        dimensions: [],
        values: dense(Int32Array.of(0), []),
        attributes,
      };
      return (await addVariable(out, request)).name;
    });
    const isImplied = cube.coordinates.every(
      (each) => isMapped(each, crs.kind) === coordinates.includes(each),
    );
    // CDO takes plain latitudes and longitudes with a mapping of the short form for a projection,
    // and renames them in its output. It passes over the long form.
    const isSafe = crs.kind !== "latitude_longitude";
    if (isImplied && isSafe && systems.size === 1) return name;
    // CF lists x before y.
    const ordered = coordinates.toSorted((a, b) => (a.axis ?? "").localeCompare(b.axis ?? ""));
    parts.push(`${name}: ${ordered.flatMap((each) => nameOf(each) ?? []).join(" ")}`);
  }
  return (
    parts.join(" ") ||
    cube.coordinates
      .filter(isKeptMapping)
      .flatMap((each) => nameOf(each) ?? [])
      .join(" ")
  );
}
