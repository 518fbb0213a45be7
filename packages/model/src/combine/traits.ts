import { sameCrs, sameGrid } from "@grib/geo";
import type { Crs, IndexedGrid } from "@grib/geo";
import { areConvertible, GREGORIAN_START, sameUnits } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import { decodeTimes } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import { nameOf } from "../cube/names";
import { meshDifference } from "../equality/meshes";
import type { Mesh } from "../mesh/mesh";

/** Whether a coordinate is ERA5's label for final (1) and preliminary (5) data. */
export function isRelease(coordinate: Coordinate): boolean {
  const named = coordinate.name === "expver" || coordinate.varName === "expver";
  return named && !coordinate.isLazy && coordinate.labels.every((label) => /^0*[15]?$/.test(label));
}

/** Whether a coordinate's values follow from another's: the cell numbers of a grid or a mesh. */
export function isImplied(cube: Cube, coordinate: Coordinate): boolean {
  if (coordinate.mesh) return coordinate.mesh.part !== "index";
  const kind = cube.coordinates.find(({ grid }) => grid)?.grid?.kind;
  return (
    (kind === "reduced" || kind === "healpix") && /^(grid_)?l(at|ong)itude$/.test(coordinate.name)
  );
}

function isAncient(coordinate: Coordinate): boolean {
  if (coordinate.isLazy) return true;
  const { points, bounds = points } = decodeTimes(coordinate);
  return bounds.some((seconds) => seconds < GREGORIAN_START);
}

/** Gives equivalent things one description: that of the first seen. */
function describer<Item>(same: (a: Item, b: Item) => boolean, show: (item: Item) => string) {
  const seen: [Item, string][] = [];
  const known = new Map<Item, string>();
  return (item: Item): string => {
    let text = known.get(item) ?? seen.find(([each]) => same(each, item))?.[1];
    if (text === undefined) {
      text = show(item);
      if (seen.some(([, other]) => other === text)) text += ` (number ${seen.length + 1})`;
      seen.push([item, text]);
    }
    known.set(item, text);
    return text;
  };
}

function showGrid(grid: IndexedGrid): string {
  if (grid.kind !== "reduced") return JSON.stringify({ ...grid, crs: undefined });
  return `${grid.rows.length} rows, ${grid.rows.reduce((sum, { count }) => sum + count, 0)} points`;
}

/**
 * The names of coordinates that one format keeps and another leaves out, and whose loss changes
 * no meaning: a forecast's bookkeeping, a lone member 0, and a height that the name states.
 */
export function incidentalNames(cubes: readonly Cube[]): Set<string> {
  const names = new Set<string>();
  const needed = new Set<string>();
  for (const cube of cubes) {
    for (const coordinate of cube.coordinates) {
      const { name, size, isLazy, isText, dimensions } = coordinate;
      const value = size === 1 && !isLazy && !isText ? coordinate.values[0] : NaN;
      const isIncidental =
        ((/^forecast_(period|reference_time)$/.test(name) || isRelease(coordinate)) &&
          !(size > 1 && dimensions.includes(name))) ||
        (name === "realization" && value === 0) ||
        (name === "height" &&
          /^[\d.]+ ?m(etre|eter)?\b/.test(cube.longName ?? "") &&
          parseFloat(cube.longName ?? "") === value);
      (isIncidental ? names : needed).add(name);
    }
  }
  // A forecast that has no valid time has nothing else to place it.
  const timed = cubes.every(({ coordinates }) =>
    coordinates.some(({ calendar, name }) => calendar && name !== "forecast_reference_time"),
  );
  return new Set(
    [...names].filter((name) => !needed.has(name) && (timed || !name.startsWith("forecast"))),
  );
}

/** What cubes of one quantity must share, whatever their values: a description by property. */
export function traitsOf(cubes: readonly Cube[]): Map<string, string>[] {
  const incidental = incidentalNames(cubes);
  const plain = (units = "unknown"): string => (/^(unknown|no_unit|)$/.test(units) ? "1" : units);
  const scale = describer<string>(areConvertible, String);
  const units = describer<string>(sameUnits, String);
  const system = describer<Crs>(sameCrs, (crs) => JSON.stringify(crs));
  const grids = describer<IndexedGrid>(sameGrid, showGrid);
  const meshes = describer<Mesh>((a, b) => !meshDifference(a, b), String);
  const gregorian = ({ calendar }: Coordinate): boolean =>
    calendar === "standard" || calendar === "proleptic_gregorian";
  const times = cubes.flatMap(({ coordinates }) => coordinates.filter(gregorian));
  const modern = (times.find(isAncient) ?? times.at(0))?.calendar;

  return cubes.map((cube) => {
    const traits = new Map<string, string>();
    for (const coordinate of cube.coordinates) {
      const { name, calendar, crs, grid, mesh, bounds, axis, attributes } = coordinate;
      if (incidental.has(name) || isImplied(cube, coordinate)) continue;
      const set = (property: string, value?: string | false): unknown =>
        value && traits.set(`${property} of ${name}`, value);
      traits.set(`coordinate ${name}`, coordinate.isText ? "text" : calendar ? "dates" : "numbers");
      set("units", !calendar && !coordinate.isText && scale(plain(coordinate.units)));
      set("calendar", gregorian(coordinate) && !isAncient(coordinate) ? modern : calendar);
      const kind =
        coordinate.geometry?.type ?? (coordinate.climatological ? "climatological" : "cells");
      const optional = (axis === "X" || axis === "Y") && kind === "cells";
      set(
        "bounds",
        bounds &&
          !optional &&
          `${kind} of ${bounds.shape.slice(coordinate.shape.length).join(" × ")}`,
      );
      set("reference system", crs && crs.kind !== "latitude_longitude" && system(crs));
      set("grid", grid && grids(grid));
      set("mesh", mesh && `${mesh.location}s of ${meshes(mesh.mesh)}`);
      const usual = /depth|pressure|level/.test(name) ? "down" : "up";
      set(
        "direction",
        String(attributes.positive ?? usual).toLowerCase() !== usual && `not ${usual}`,
      );
      set("flags", coordinate.flags && JSON.stringify(coordinate.flags));
    }
    for (const part of cube.cellMeasures) {
      traits.set(`cell measure ${nameOf(part)}`, part.data ? units(plain(part.units)) : "external");
    }
    for (const part of cube.ancillaryVariables) {
      const flags = part.flags ? ` ${JSON.stringify(part.flags)}` : "";
      traits.set(`ancillary variable ${nameOf(part)}`, units(plain(part.units)) + flags);
    }
    for (const { standardName, terms } of cube.formulas) {
      traits.set(`formula ${standardName}`, Object.entries(terms).sort().join("; "));
    }
    return traits;
  });
}
