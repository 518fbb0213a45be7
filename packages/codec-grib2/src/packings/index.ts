export { packingTypes } from "./list";
export { outlinePacking, unpack } from "./read";
export type { PackedField } from "./packing";
export { pack } from "./write";
export type { PackedSections } from "./write";
