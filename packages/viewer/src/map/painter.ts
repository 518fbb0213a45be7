import { GribError } from "@grib/errors";
import { gridPositions, projection } from "@grib/geo";
import type { Grid, Pair } from "@grib/geo";
import { cellFinder, gridPlane } from "@grib/plot/parts";
import type { ColourScale, GridPlane } from "@grib/plot/parts";
import type { FrameRequest, Spot } from "../protocol";
import { coastTracer } from "./coasts";

/** Data is looked up for about this many pixels at most. Coasts are always drawn sharp. */
const MOST_PIXELS = 1.2e6;

/** What stays the same while only the field changes. */
interface Backdrop {
  readonly key: string;
  readonly columns: number;
  readonly cells: Int32Array;
  readonly coasts: Path2D;
}

/** Draws fields on one grid, and says which cell lies where. */
export class Painter {
  readonly plane: GridPlane;
  private readonly find: ReturnType<typeof cellFinder>;
  private readonly trace: ReturnType<typeof coastTracer>;
  private backdrop?: Backdrop;
  private positions?: ReturnType<typeof gridPositions>;

  constructor(private readonly grid: Grid) {
    this.find = cellFinder(grid);
    this.plane = gridPlane(grid);
    this.trace = coastTracer(this.plane);
  }

  /** The number of the cell at a spot, or -1. */
  cellAt({ x, y }: Spot): number {
    const [longitude, latitude] = this.plane.inverse(x, y);
    return this.find({ longitudes: [longitude], latitudes: [latitude] })[0];
  }

  /** A cell's true longitude and latitude. */
  placeOf(cell: number): Pair {
    const { grid } = this;
    if (grid.kind === "rectilinear") {
      const { x, y, crs } = grid;
      return projection(crs).inverse(x[cell % x.length], y[Math.floor(cell / x.length)]);
    }
    const { longitudes, latitudes } = (this.positions ??= gridPositions(grid));
    return [longitudes[cell], latitudes[cell]];
  }

  /** A field and the coasts, in a view. */
  async paint(values: Float64Array, scale: ColourScale, view: FrameRequest): Promise<ImageBitmap> {
    const { width, height, pixelRatio } = view;
    const { columns, cells, coasts } = await this.backdropOf(view);
    const shading = await createImageBitmap(new ImageData(scale.paint(values, cells), columns));
    const canvas = new OffscreenCanvas(width, height);
    const pen = canvas.getContext("2d");
    if (!pen) throw new GribError("unsupported", "this browser cannot draw in a worker");
    pen.imageSmoothingEnabled = false;
    pen.drawImage(shading, 0, 0, width, height);
    shading.close();
    pen.lineJoin = "round";
    // A dark line on a pale one shows on every colour, and in both themes.
    for (const [strokeStyle, thickness] of [
      ["rgb(255 255 255 / 0.35)", 2.4],
      ["rgb(16 24 32 / 0.9)", 0.9],
    ] as const) {
      Object.assign(pen, { strokeStyle, lineWidth: thickness * pixelRatio }).stroke(coasts);
    }
    return canvas.transferToImageBitmap();
  }

  private async backdropOf(view: FrameRequest): Promise<Backdrop> {
    const { area, width, height } = view;
    const key = JSON.stringify([area, width, height]);
    if (this.backdrop?.key === key) return this.backdrop;
    const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
    const [columns, rows] = [Math.ceil(width * shrink), Math.ceil(height * shrink)];
    const cells = new Int32Array(columns * rows);
    const places = { longitudes: new Float64Array(columns), latitudes: new Float64Array(columns) };
    for (let row = 0; row < rows; row++) {
      const y = area.y + ((row + 0.5) / rows) * area.height;
      for (let column = 0; column < columns; column++) {
        const place = this.plane.inverse(area.x + ((column + 0.5) / columns) * area.width, y);
        places.longitudes[column] = place[0];
        places.latitudes[column] = place[1];
      }
      cells.set(this.find(places), row * columns);
    }
    return (this.backdrop = { key, columns, cells, coasts: await this.trace(view) });
  }
}
