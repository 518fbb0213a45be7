// The parts of regridding that plots and the command use. Any release may change them.
export { isCategorical } from "./shared/value-type";
export { applyWeights } from "./regridding/apply/apply";
export { gridNameKind, namedGrid } from "./regridding/targets";
export { periodOfX } from "./regridding/weights/axis";
export { pointWeights } from "./regridding/weights/points";
export { pointTree, SAME_PLACE } from "./regridding/weights/scattered";
