export { multiplyAxis } from "./multiply";
export type { AxisProduct, SparseMatrix } from "./multiply";
