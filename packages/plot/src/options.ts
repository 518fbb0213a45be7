import type { RunOptions } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Crs } from "@grib/geo";
import type { Cube } from "@grib/model";
import { checkColourOptions } from "./colour/scale";
import type { ColourOptions } from "./colour/scale";

/** The kinds of plot. A Hovmöller diagram is a section with time along one side. */
export const PLOT_KINDS = ["map", "series", "profile", "section"] as const;

/** Each cell in its colour, filled contours, or contour lines. */
export const PLOT_STYLES = ["cells", "filled", "lines"] as const;

/** The projections that have names. */
export const PROJECTIONS = [
  "native",
  "equal-earth",
  "latlon",
  "mercator",
  "lambert",
  "north-polar",
  "south-polar",
  "orthographic",
] as const;

/** Options of `plot` and `plotFrames`. `range` also sets the value axis of a series or profile. */
export interface PlotOptions extends ColourOptions, RunOptions, WarningOptions {
  /** Default: what the cube's axes suggest. */
  readonly kind?: (typeof PLOT_KINDS)[number];
  /** Of a map or section. Default: `cells`. */
  readonly style?: (typeof PLOT_STYLES)[number];
  /** Default: the grid's own, or one that fits its extent. */
  readonly projection?: (typeof PROJECTIONS)[number] | Crs;
  /** The longitude in the middle of a named projection, and for `orthographic` the latitude. */
  readonly centre?: readonly [longitude: number, latitude?: number];
  /** Another quantity, drawn over a map as contour lines. */
  readonly contours?: Cube;
  /** The two components of a vector, drawn over a map as arrows. */
  readonly wind?: readonly [u: Cube, v: Cube];
  /** Whether a map has coastlines. Default: true. */
  readonly coastlines?: boolean;
  /** Default: the name and level. */
  readonly title?: string;
  /** In CSS pixels, from 400 to 4000. Default: at most 900, or 1200 for several panels. */
  readonly width?: number;
  /** Panels in a row. */
  readonly columns?: number;
}

function checkChoice(what: string, given: unknown, choices: readonly unknown[]): void {
  if (given === undefined || choices.includes(given)) return;
  const reason = `there is no ${what} ${JSON.stringify(given)}; use ${choices.join(", ")}`;
  throw new GribError("invalid-argument", reason);
}

/** Refuses options that cannot be right, whatever the data. */
export function checkPlotOptions(options: PlotOptions): void {
  const { width = 900, columns = 1, centre, projection } = options;
  checkColourOptions(options);
  checkChoice("kind of plot", options.kind, PLOT_KINDS);
  checkChoice("style", options.style, PLOT_STYLES);
  if (typeof projection !== "object") checkChoice("projection", projection, PROJECTIONS);
  if (!(width >= 400 && width <= 4000)) {
    throw new GribError("invalid-argument", `the width is from 400 to 4000, not ${width}`);
  }
  if (!Number.isInteger(columns) || columns < 1) {
    throw new GribError("invalid-argument", `columns are a whole number from 1, not ${columns}`);
  }
  if (
    centre &&
    !(centre.length <= 2 && Number.isFinite(centre[0]) && Math.abs(centre[1] ?? 0) <= 90)
  ) {
    const reason = `a centre is a longitude, then a latitude from -90 to 90, not ${centre.join(", ")}`;
    throw new GribError("invalid-argument", reason);
  }
}
