import { readLayout, unsigned } from "@grib/codec-common/internal";
import type { Layout } from "@grib/codec-common/internal";
import { forecast, horizontal, member, statistics } from "./fragments";

/** Layouts of section 4 from octet 10, by template number. */
export type ProductLayouts = Readonly<Record<number, Layout | undefined>>;

/** Octets 1 to 9 of section 4. */
export const productHeader = {
  section4Length: unsigned(4),
  numberOfSection: unsigned(1),
  NV: unsigned(2),
  productDefinitionTemplateNumber: unsigned(2, "4.0"),
};
export const TEMPLATE_START = 9;

/** The templates of nearly all data, which need nothing loaded. */
export const commonLayouts: ProductLayouts = {
  0: horizontal,
  1: { ...horizontal, ...member },
  8: { ...horizontal, ...statistics },
  11: { ...horizontal, ...member, ...statistics },
};

/** Every template that we know. */
export async function allLayouts(): Promise<ProductLayouts> {
  const { productLayouts } = await import("./generated/product-layouts");
  return { ...productLayouts, ...commonLayouts };
}

/** The layout of a template, or undefined for one that we do not know. */
export async function productLayout(template: number): Promise<Layout | undefined> {
  return (
    commonLayouts[template] ??
    (await import("./generated/product-layouts")).productLayouts[template]
  );
}

const AEROSOL = 44;
const WIDE_AEROSOL_OCTETS = 47;

/** The layout of a section 4 from octet 10. */
export async function layoutOfSection(section: Uint8Array): Promise<Layout | undefined> {
  const { productDefinitionTemplateNumber: template, NV } = readLayout(productHeader, section);
  const layout = await productLayout(template);
  // WMO gives 4.44's forecast time two octets, and many files give it the usual four.
  const isWide = template === AEROSOL && section.length - 4 * NV === WIDE_AEROSOL_OCTETS;
  return isWide ? { ...layout, forecastTime: forecast.forecastTime } : layout;
}
