export { applyWeights } from "./apply/apply";
export type { ValidityOptions } from "./apply/apply";
export { gridWeights } from "./weights/between";
export type { RegridMethod } from "./weights/between";
export { pointWeights } from "./weights/points";
export type { Places, PointOptions } from "./weights/points";
export type { SparseWeights } from "./weights/sparse";
export { gridNameKind, namedGrid } from "./targets";
