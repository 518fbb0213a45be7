import type { FieldDescription } from "@grib/model";
import type { GribReading } from "../framing/edition";
import type { GridSection } from "../framing/grid-section";
import { isTotal } from "../meaning/accumulation";
import type { Product } from "../meaning/describe";
import { sectionDomain } from "./domain";
import { withHybridSurface } from "./hybrid-surface";
import { boundByPreviousStep } from "./previous-step";

/** The parts of a description that only cubes need. */
export type CubeParts = Pick<FieldDescription, "domain" | "finish">;

/** How the fields of a product on a grid become a cube. */
export function cubeParts(product: Product, grid: GridSection, reading: GribReading): CubeParts {
  const { refusal, timing } = product;
  const isRebound = reading.accumulation === "interval" && isTotal(timing);
  return {
    domain() {
      if (refusal) throw refusal;
      return sectionDomain(grid, reading.gridPositions);
    },
    finish: (cube, others) =>
      withHybridSurface(isRebound ? boundByPreviousStep(cube) : cube, others),
  };
}
