export { packingTypes } from "./list";
export type { PackedField } from "./packing";
export { OUTLINE_OCTETS, outlinePacking, unpack } from "./read";
export { pack } from "./write";
export type { PackedSections } from "./write";
