export { packingTypes } from "./list";
export { outlinePacking, unpack } from "./read";
export type { PackedField } from "./read";
export { pack } from "./write";
export type { PackedSections } from "./write";
