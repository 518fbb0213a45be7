export { multiplyAxis } from "./multiply";
export type { AxisProduct, SparseMatrix } from "./multiply";
export { multiplyPacked, multiplySeparable, pickPacked } from "./packed";
export type { PackedValues, SeparableWeights } from "./packed";
