import { toFloat64 } from "@grib/array";
import type { RunOptions } from "@grib/array";
import { transposeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import type { ColourScale } from "../colour/scale";
import type { PlotOptions } from "../options";
import type { Size } from "../svg/markup";
import { image } from "../svg/raster";
import type { Samples } from "./lattice";

/** How the cells of a field lie in a frame. It is made once, for any number of fields. */
export interface Surface extends Size {
  /** The cell under each pixel of an embedded image, or -1. */
  cells(): Int32Array;
  /** A field, interpolated to a lattice. */
  samples(values: Float64Array): Samples | Promise<Samples>;
}

/** A cube's values with these axes last, in this order. Missing ones are NaN. */
export async function readValues(
  cube: Cube,
  axes: readonly string[],
  options: RunOptions,
): Promise<Float64Array> {
  const order = [...cube.dimensions.filter((name) => !axes.includes(name)), ...axes];
  const isInOrder = order.every((name, at) => name === cube.dimensions[at]);
  return toFloat64(await (isInOrder ? cube : transposeCube(cube, order)).read(options));
}

/** Draws a field in one of the styles. */
export async function drawField(
  surface: Surface,
  values: Float64Array,
  { scale, style = "cells" }: Pick<PlotOptions, "style"> & { scale: ColourScale },
): Promise<string> {
  if (style === "cells") return image(scale.paint(values, surface.cells()), surface);
  const { contourLines, filledContours, missingArea } = await import("./contours");
  const samples = await surface.samples(values);
  return (
    missingArea(samples, scale.missing) +
    (style === "lines" ? contourLines(samples, scale.levels ?? []) : filledContours(samples, scale))
  );
}
