// What the two editions need to pack fields on workers. Any release may change it.

export { fieldEncoder } from "../writing/field-encoder";
export type { DataSections, FieldEncoder } from "../writing/field-encoder";
