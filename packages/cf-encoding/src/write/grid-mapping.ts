import { dense } from "@grib/array";
import { isLatitude } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { numbersOf } from "../dataset/attributes";
import { isMapped, mappingAttributes } from "../dataset/grid-mappings";
import type { Notes } from "../dataset/notes";
import type { Output } from "./output";
import { addVariable } from "./variable";

/** Whether a coordinate is a grid mapping that was read but not understood. */
export function isKeptMapping({ attributes, dimensions }: Coordinate): boolean {
  return dimensions.length === 0 && "grid_mapping_name" in attributes;
}

function isUnevenAxis(coordinate: Coordinate): boolean {
  if (coordinate.isLazy || coordinate.size < 3 || coordinate.direction === 0) return false;
  const { values } = coordinate;
  const step = values[1] - values[0];
  return values.some((value, i) => i > 0 && Math.abs((value - values[i - 1]) / step - 1) > 1e-3);
}

/**
 * The mapping of a grid that may be Gaussian, for the notes. Under a `grid_mapping`, CDO takes such
 * a grid for a projection, and gives its cells equal weights.
 */
export function notedEarth({ coordinates }: Cube): Notes["earth"] {
  const crs = coordinates.find((each) => isLatitude(each) && isUnevenAxis(each))?.crs;
  if (crs?.kind !== "latitude_longitude") return undefined;
  const isImplied = (each: Coordinate) =>
    JSON.stringify(each.crs) === JSON.stringify(isMapped(each, crs.kind) ? crs : undefined);
  if (!coordinates.every(isImplied)) return undefined;
  const { grid_mapping_name, ...figure } = mappingAttributes(crs, []);
  return Object.fromEntries(Object.keys(figure).map((name) => [name, numbersOf(figure, name)[0]]));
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
  if (notedEarth(cube)) return "";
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
    if (isImplied && systems.size === 1) return name;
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
