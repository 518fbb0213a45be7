export type { FieldValues, PackingName, PackingOptions, PackingOutline } from "./packing";
