import { timeAxis } from "@grib/model";
import type { Cube, FieldDescription } from "@grib/model";
import { boundByPreviousStep, shareStarts } from "@grib/products/internal";
import type { GridSection } from "../framing/grid-section";
import type { GribReading } from "../framing/reading";
import { isTotal } from "../meaning/accumulation";
import { marsProduct, understatesRange } from "../meaning/ecmwf-products";
import type { Product } from "../meaning/product";
import { sectionDomain } from "./domain";
import { withHybridSurface } from "./hybrid-surface";

/** The parts of a description that only cubes need. */
export type CubeParts = Pick<FieldDescription, "domain" | "finish">;

/** Says of totals that they were taken as running, where their headers said otherwise. */
function markedIfRunning(cube: Cube): Cube {
  if (!shareStarts(timeAxis(cube)?.bounds ?? [])) return cube;
  return cube.with({ codes: { ...cube.codes, GRIB_accumulation: "running" } });
}

/** How the fields of a product on a grid become a cube. */
export function cubeParts(product: Product, grid: GridSection, reading: GribReading): CubeParts {
  const { refusal, timing } = product;
  const isRebound = reading.accumulation === "interval" && isTotal(timing);
  const mayRun = isTotal(timing) && understatesRange(marsProduct(product.producer));
  const withTotals = isRebound
    ? boundByPreviousStep
    : mayRun
      ? markedIfRunning
      : (cube: Cube) => cube;
  return {
    domain() {
      if (refusal) throw refusal;
      return sectionDomain(grid, reading.gridPositions);
    },
    finish: (cube, others) => withHybridSurface(withTotals(cube), others),
  };
}
