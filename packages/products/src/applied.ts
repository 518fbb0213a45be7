import { GribError, option } from "@grib/errors";
import type { CubeMetadata } from "@grib/model";
import { looksLikeTotals } from "./converted/plain";
import type { ProductOptions } from "./options";
import { readingOf } from "./reading";

/** Watches the variables of a load, so that an option that fits none of them is refused. */
export interface OptionWatch {
  see(variable: CubeMetadata): void;
  /** Throws if an option fitted nothing that was seen. */
  check(): void;
}

/** Whether a variable holds totals, or means of totals that are as the user says. */
function fitsAccumulation(variable: CubeMetadata, told: string): boolean {
  const [inner, outer] = variable.cellMethods ?? [];
  if (inner?.method !== "sum" || outer?.method !== "mean") return looksLikeTotals(variable);
  // Means by hour of day of running totals have no one period.
  return (
    (inner.period === undefined) === (told === "running") || !outer.coordinates.includes("time")
  );
}

/** Starts watching. With neither option given, it does nothing. */
export function watchOptions({ accumulation, product }: ProductOptions): OptionWatch {
  let isUsed = accumulation === undefined && product === undefined;
  return {
    see(variable) {
      isUsed ||= accumulation
        ? fitsAccumulation(variable, accumulation)
        : readingOf(variable).product !== undefined;
    },
    check() {
      if (isUsed) return;
      const reason = accumulation
        ? `${option("accumulation", accumulation)} is given, but no input holds totals that could be so`
        : `${option("product", product)} is given, but every input says itself what its values cover`;
      throw new GribError("mismatch", `${reason}; leave the option out`);
    },
  };
}
