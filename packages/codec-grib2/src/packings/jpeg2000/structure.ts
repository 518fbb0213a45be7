import type { ValuesOf } from "@grib/codec-common/internal";
import type { BlockShape, Orientation } from "@grib/kernels/ebcot";
import type { codingLayout } from "./markers";

/** How a tile is transformed and divided. */
export type Coding = ValuesOf<ReturnType<typeof codingLayout>>;

/** The right and bottom edges are just outside. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/**
 * A code-block, and where its coefficients lie among the tile's. All subbands are interleaved in
 * one array of the tile's size, so that the wavelet transform works in place.
 */
export interface Block extends BlockShape {
  readonly start: number;
  readonly columnStep: number;
  readonly rowStep: number;
}

/** The blocks of one subband in one precinct, row by row. */
export interface BlockGrid {
  /** The subband's place in the list of quantisation steps. */
  readonly band: number;
  readonly orientation: Orientation;
  readonly columns: number;
  readonly rows: number;
  readonly blocks: readonly Block[];
}

/** What one packet of each layer covers. */
export interface Precinct {
  readonly resolution: number;
  /** Its corner on the image, by which some progressions go. */
  readonly x: number;
  readonly y: number;
  readonly grids: readonly BlockGrid[];
}

/** Equation B-15: a tile's samples at every `step`, from an offset. */
export function reduce(area: Rectangle, step: number, xOffset = 0, yOffset = 0): Rectangle {
  const at = (edge: number, offset: number) => Math.abs(Math.ceil((edge - offset) / step));
  return {
    left: at(area.left, xOffset),
    top: at(area.top, yOffset),
    right: at(area.right, xOffset),
    bottom: at(area.bottom, yOffset),
  };
}

/** The parts into which a lattice of cells from the origin cuts a range, as [cell, from, to]. */
function cut(from: number, to: number, cell: number): [number, number, number][] {
  const parts: [number, number, number][] = [];
  for (let index = Math.floor(from / cell); from < to; from = ++index * cell) {
    parts.push([index, from, Math.min(to, (index + 1) * cell)]);
  }
  return parts;
}

function precinctSize({ precincts }: Coding, resolution: number): [number, number] {
  const sizes = precincts.at(resolution)?.sizes ?? 0xff;
  return [2 ** (sizes & 15), 2 ** (sizes >> 4)];
}

interface BandPlace {
  readonly resolution: number;
  readonly orientation: Orientation;
  /** The precinct's column and row. */
  readonly column: number;
  readonly row: number;
}

function blockGrid(tile: Rectangle, coding: Coding, place: BandPlace): BlockGrid {
  const { resolution, orientation, column, row } = place;
  const halving = resolution === 0 ? 1 : 2;
  const step = halving * 2 ** (coding.levels - resolution);
  const [xOffset, yOffset] = [((orientation & 1) * step) / 2, ((orientation >> 1) * step) / 2];
  const band = reduce(tile, step, xOffset, yOffset);
  const [width, height] = precinctSize(coding, resolution).map((size) => size / halving);
  const columns = cut(
    Math.max(band.left, column * width),
    Math.min(band.right, (column + 1) * width),
    4 * 2 ** coding.blockWidth,
  );
  const rows = cut(
    Math.max(band.top, row * height),
    Math.min(band.bottom, (row + 1) * height),
    4 * 2 ** coding.blockHeight,
  );
  const stride = tile.right - tile.left;
  const blocks = rows.flatMap(([, top, bottom]) =>
    columns.map(([, left, right]) => ({
      orientation,
      width: right - left,
      height: bottom - top,
      start: (top * step + yOffset - tile.top) * stride + left * step + xOffset - tile.left,
      columnStep: step,
      rowStep: step * stride,
    })),
  );
  const index = resolution === 0 ? 0 : 3 * (resolution - 1) + orientation;
  return { band: index, orientation, columns: columns.length, rows: rows.length, blocks };
}

/** A tile's precincts, from the lowest resolution and row by row (annex B.6 and B.7). */
export function* precinctsOf(tile: Rectangle, coding: Coding): Generator<Precinct> {
  for (let resolution = 0; resolution <= coding.levels; resolution++) {
    const step = 2 ** (coding.levels - resolution);
    const area = reduce(tile, step);
    const [width, height] = precinctSize(coding, resolution);
    const orientations: Orientation[] = resolution === 0 ? [0] : [1, 2, 3];
    const columns = cut(area.left, area.right, width);
    for (const [row] of cut(area.top, area.bottom, height)) {
      for (const [column] of columns) {
        const grids = orientations
          .map((orientation) => blockGrid(tile, coding, { resolution, orientation, column, row }))
          .filter(({ blocks }) => blocks.length > 0);
        const x = Math.max(tile.left, column * width * step);
        yield { resolution, grids, x, y: Math.max(tile.top, row * height * step) };
      }
    }
  }
}
