import { timeAxis } from "@grib/model";
import type { Cube, CubeMetadata } from "@grib/model";
import type { Signs } from "./converted/signs";
import { productOfMars } from "./table/families";
import type { Product } from "./table/families";

/** What a file that names no product was taken for. It travels in `origin.hints`, and is not saved. */
export interface Reading {
  /** Present until the variable has been interpreted. */
  readonly signs?: Signs;
  readonly product?: Product;
  /** Whether the time bounds are one step of the product, which the file itself does not state. */
  readonly hasAssumedSteps?: boolean;
  /** Why it is not known what totals cover, and what settles it. */
  readonly doubt?: string;
}

/** How a cube was read. */
export function readingOf({ origin }: CubeMetadata): Reading {
  return origin?.hints?.product ?? {};
}

/** Records how a cube was read. */
export function withReading(cube: Cube, reading: Reading): Cube {
  const hints = { ...cube.origin?.hints, product: JSON.parse(JSON.stringify(reading)) as Reading };
  return cube.with({ origin: { ...cube.origin, hints } });
}

/** The product that a cube came from: by its MARS class and stream, or as its file was read. */
export function productOf(cube: CubeMetadata): Product | undefined {
  const { GRIB_class, GRIB_stream } = cube.codes ?? {};
  if (GRIB_class === undefined) return readingOf(cube).product;
  return productOfMars(String(GRIB_class), GRIB_stream?.toString());
}

/** Why a cube's totals can be neither summed nor averaged, where its reader found that so. */
export function ambiguityOf(cube: CubeMetadata): string | undefined {
  return readingOf(cube).doubt;
}

/** Takes back the bounds of one step that a reader assumed, so that the user's word can replace them. */
export function withoutAssumedSteps(cube: Cube): Cube {
  const reading = readingOf(cube);
  const time = reading.hasAssumedSteps && timeAxis(cube);
  // A statistic keeps its source's hints, but has bounds of its own, with its time between them.
  if (!time || time.points.some((at, i) => at !== time.bounds?.[2 * i + 1])) return cube;
  const unbounded = cube.withCoordinate(time.coordinate.with({ bounds: undefined }));
  return withReading(unbounded, { ...reading, hasAssumedSteps: undefined });
}
