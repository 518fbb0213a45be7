import { unsigned } from "@grib/codec-common";
import type { Layout } from "@grib/codec-common";
import { horizontal, member, statistics } from "./fragments";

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
  return Promise.resolve(commonLayouts);
}

/** The layout of a template, or undefined for one that we do not know. */
export async function productLayout(template: number): Promise<Layout | undefined> {
  return commonLayouts[template] ?? (await allLayouts())[template];
}
