import { GribError } from "@grib/errors";
import { gridSize } from "@grib/geo";
import { horizontalGrid, loadCoordinates, transposeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import { Painter } from "../map/painter";
import type { Notice } from "../protocol";
import { messageOf } from "./task";

/** A cube made ready to show. */
export interface Layout {
  /** With the map's axes last, in its grid's order. */
  readonly cube: Cube;
  readonly horizontal: readonly string[];
  readonly painter?: Painter;
  readonly isDrawable: boolean;
  readonly notices: readonly Notice[];
}

/** Reads the coordinates that place and label values, where a reader left them in the file. */
function withCoordinates(cube: Cube): Promise<Cube> {
  const index = cube.coordinates.find(({ grid }) => grid && grid.kind !== "unstructured");
  const wanted = cube.coordinates.filter(({ axis, dimensions }) =>
    axis === "X" || axis === "Y" ? !index : dimensions.length < 2,
  );
  return loadCoordinates(cube, { names: wanted.map(({ name }) => name) });
}

async function arrange(stored: Cube): Promise<Layout> {
  let cube = await withCoordinates(stored);
  const notices: Notice[] = [];
  if (horizontalGrid(cube)?.grid.kind === "spectral") {
    const { onGrid } = await import("./spectral");
    cube = await onGrid(cube);
    notices.push({ severity: "note", text: "spherical harmonics are shown on a 1° grid" });
  }
  const found = horizontalGrid(cube);
  if (!found || gridSize(found.grid) < 2)
    return { cube, horizontal: [], isDrawable: true, notices };
  const { grid, dimensions: horizontal } = found;
  if (grid.kind === "unstructured") {
    const reason =
      "its cells' positions are in a grid file, which the viewer cannot take; regrid it first";
    throw new GribError("not-found", reason);
  }
  const others = cube.dimensions.filter((name) => !horizontal.includes(name));
  cube = transposeCube(cube, [...others, ...horizontal]);
  return { cube, horizontal, painter: new Painter(grid), isDrawable: true, notices };
}

/** Finds a cube's map, if it has one. A cube that cannot be drawn says why, and keeps its metadata. */
export async function layoutOf(cube: Cube): Promise<Layout> {
  const undrawn = (why: string): Layout => ({
    cube,
    horizontal: cube.dimensions,
    isDrawable: false,
    notices: [{ severity: "warning", text: `this variable cannot be drawn: ${why}` }],
  });
  if (cube.dtype === "string") return undrawn("it holds text");
  if (cube.shape.includes(0)) return undrawn("it holds no values");
  return arrange(cube).catch((error) => undrawn(messageOf(error)));
}
