import { qualifiersOf } from "../meaning/product";
import { allLayouts } from "./product";

/** A product definition template that can be listed, dumped, loaded and written. */
export interface ProductTemplate {
  readonly template: number;
  /** WMO's title. */
  readonly description: string;
  /**
   * The keys that have no meaning as coordinates or cell methods. They keep cubes apart, and are
   * written back as they were. Empty where the template has its full meaning.
   */
  readonly carriedKeys: readonly string[];
}

/** All the product definition templates that are supported. */
export async function productTemplates(): Promise<ProductTemplate[]> {
  const { FRAGMENTS } = await import("@grib/codec-common/internal/writing");
  const { productTitles } = await import("./generated/product-titles");
  return Object.entries(await allLayouts()).map(([number, layout = {}]) => {
    const understood = FRAGMENTS.filter(({ trigger }) => trigger in layout).flatMap(
      ({ keys }) => keys,
    );
    return {
      template: Number(number),
      description: productTitles[Number(number)],
      carriedKeys: Object.keys(qualifiersOf(layout)).filter((name) => !understood.includes(name)),
    };
  });
}
