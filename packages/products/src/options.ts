import { GribError, option } from "@grib/errors";
import { FAMILIES } from "./table/families";
import type { FamilyId, Product } from "./table/families";

/** What a user may say about a file whose headers do not tell what its values cover. */
export interface ProductOptions {
  /**
   * What totals cover: the time since the start of their run (`running`, as in ERA5-Land), or one
   * step (`interval`, as in ERA5). It is refused where no input holds totals that it could fit.
   */
  readonly accumulation?: "running" | "interval";
  /**
   * Which product a netCDF or Zarr file without time bounds holds: a family such as `era5-land`,
   * alone or with `-monthly` or `-by-hour`; or `daily-sum`, `daily-mean`, `daily-max`, `daily-min`.
   */
  readonly product?: string;
}

/** The Climate Data Store's words for its daily statistics, with their CF names. */
export const DAILY_METHODS: Readonly<Record<string, string | undefined>> = {
  sum: "sum",
  mean: "mean",
  max: "maximum",
  min: "minimum",
};

/** A product as the user named it. */
export interface NamedProduct extends Product {
  /** For daily statistics, the cell method. */
  readonly dailyMethod?: string;
}

/** Reads the option `product`. */
export function parseProduct(text: string): NamedProduct {
  const name = String(text).trim().toLowerCase();
  const daily = /^daily-(sum|mean|max|min)$/.exec(name);
  if (daily) return { aggregation: "daily", dailyMethod: DAILY_METHODS[daily[1]] };
  const [, id = "", ending] = /^(.*?)(?:-(monthly|by-hour))?$/.exec(name) ?? [];
  if (!Object.hasOwn(FAMILIES, id)) {
    throw new GribError(
      "invalid-argument",
      `no product is called ${text}; give one of ${Object.keys(FAMILIES).join(", ")}, alone or ` +
        "with -monthly or -by-hour; or daily-sum, daily-mean, daily-max or daily-min",
    );
  }
  const family = id as FamilyId;
  if (ending === "by-hour") return { family, aggregation: "by-hour" };
  if (ending !== "monthly") return { family, aggregation: "steps" };
  return { family, aggregation: family === "seasonal" ? "seasonal-monthly" : "monthly" };
}

/** Refuses options that are misspelt or that contradict each other. */
export function checkProductOptions({ accumulation, product }: ProductOptions): void {
  if (![undefined, "running", "interval"].includes(accumulation)) {
    const reason = `${option("accumulation")} must be "running" or "interval", not "${accumulation}"`;
    throw new GribError("invalid-argument", reason);
  }
  if (product === undefined) return;
  parseProduct(product);
  if (accumulation) {
    const reason = `a product says what its totals cover, so give ${option("product")} or ${option("accumulation")}, not both`;
    throw new GribError("invalid-argument", reason);
  }
}
