export { multiplyAxis } from "./multiply";
export type { AxisProduct, SparseMatrix } from "./multiply";
export { multiplyPacked } from "./packed";
export type { PackedValues } from "./packed";
