import { GribError, isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { gridPositions, gridShape, gridSize, sameGrid } from "@grib/geo";
import type { Grid, RectilinearGrid } from "@grib/geo";
import { DEGREE, isAngular } from "@grib/geo/internal";
import { isEven } from "./axes";
import { ROUNDED_DEGREES } from "./area";
import type { GridWriting } from "./geometry";
import { checkPoints } from "./limit";
import type { GridToStore, StoredGrid } from "./stored-grid";
import type { GridTemplate, TemplateKeys } from "./template";

/** How far, in degrees, a written point may be from its place. Edition 1 counts millidegrees. */
const TOLERANCE = { 1: 2e-3, 2: 1e-3 };
const LATTICE = 17;

/** One edition's way to write and read a grid section. */
export interface SectionCodec {
  readonly templates: readonly GridTemplate[];
  readonly writing: GridWriting;
  assemble(template: GridTemplate, keys: TemplateKeys): Uint8Array;
  read(section: Uint8Array, options?: WarningOptions): StoredGrid;
}

/** A lattice of a grid's points that takes in its edges. */
function thinned(grid: RectilinearGrid): RectilinearGrid {
  const thin = (axis: Float64Array): Float64Array =>
    new Float64Array(LATTICE).map(
      (_, i) => axis[Math.round((i * (axis.length - 1)) / (LATTICE - 1))],
    );
  return { ...grid, x: thin(grid.x), y: thin(grid.y) };
}

/** The two ends of every row. */
function rowEnds(grid: Grid): Grid {
  if (grid.kind !== "reduced") return grid;
  const filled = grid.rows.filter((row) => row.count > 0);
  const rows = filled.map((row) => ({ ...row, step: row.step * (row.count - 1), count: 2 }));
  return { ...grid, rows };
}

/** The furthest that a point of one grid is from the same point of the other, in degrees. */
function displacement(wanted: Grid, written: Grid): number {
  if (wanted.kind !== "rectilinear" && wanted.kind !== "reduced") {
    return sameGrid(wanted, written) ? 0 : Infinity;
  }
  const lengths = (grid: Grid): string =>
    String(grid.kind === "reduced" ? grid.rows.map((row) => row.count) : gridShape(grid));
  if (lengths(wanted) !== lengths(written)) return Infinity;
  const [a, b] = [wanted, written].map((grid) =>
    gridPositions(grid.kind === "rectilinear" ? thinned(grid) : rowEnds(grid)),
  );
  let furthest = 0;
  for (let i = 0; i < a.latitudes.length; i++) {
    if (Number.isNaN(a.latitudes[i]) && Number.isNaN(b.latitudes[i])) continue;
    const chord = (2 * Math.sin(((a.longitudes[i] - b.longitudes[i]) * DEGREE) / 2)) / DEGREE;
    const east = chord * Math.cos(a.latitudes[i] * DEGREE);
    furthest = Math.max(furthest, Math.hypot(east, a.latitudes[i] - b.latitudes[i]));
  }
  return Number.isNaN(furthest) ? Infinity : furthest;
}

function describe(grid: Grid): string {
  if (grid.kind === "points") return "a grid whose points each have a position of their own";
  if (grid.kind !== "rectilinear") return `this ${grid.kind} grid`;
  const rounding = isAngular(grid.crs) ? ROUNDED_DEGREES : 1;
  const even = isEven(grid.x, rounding) && isEven(grid.y, rounding);
  return `this ${even ? "" : "unevenly spaced "}${grid.crs.kind} grid`;
}

/** Whether a section states just this grid, with its values in the grid's order, beyond doubt. */
export function statesGrid(section: Uint8Array, wanted: GridToStore, codec: SectionCodec): boolean {
  let warned = false;
  try {
    const stored = codec.read(section, { onWarning: () => (warned = true) });
    if (warned || !stored.inGridOrder) return false;
    if (stored.gridRelativeWinds !== wanted.gridRelativeWinds) return false;
    return sameGrid(stored.grid, wanted.grid, 1e-7);
  } catch (error) {
    if (isGribError(error)) return false;
    throw error;
  }
}

/** Writes the first template that, when read back, puts the grid's points where they belong. */
export function chooseSection(grid: Grid, codec: SectionCodec): Uint8Array {
  const { edition } = codec.writing;
  if (gridSize(grid) === 0) throw new GribError("unrepresentable", "the grid has no points");
  checkPoints(gridSize(grid));
  let nearest = Infinity;
  let obstacle: string | undefined;
  for (const template of codec.templates) {
    for (const keys of template.write?.(grid, codec.writing) ?? []) {
      try {
        const section = codec.assemble(template, keys);
        const error = displacement(grid, codec.read(section).grid);
        if (error <= TOLERANCE[edition]) return section;
        nearest = Math.min(nearest, error);
      } catch (error) {
        if (!isGribError(error)) throw error;
        if (error.code === "unrepresentable") obstacle ??= error.reason;
      }
    }
  }
  if (nearest < Infinity) obstacle = `its points would move by up to ${nearest.toPrecision(2)}°`;
  const advice = edition === 1 ? "Try edition 2 or netCDF" : "Regrid it, or write netCDF";
  const reason = `GRIB edition ${edition} cannot state ${describe(grid)}`;
  throw new GribError("unrepresentable", `${reason}${obstacle ? `: ${obstacle}` : ""}. ${advice}`);
}
