// The parts of regridding that plots and the command use. Any release may change them.
export { isCategorical } from "./nature";
export { applyWeights } from "./regrid/apply/apply";
export { gridNameKind, namedGrid } from "./regrid/targets";
export { periodOfX } from "./regrid/weights/axis";
export { pointWeights } from "./regrid/weights/points";
export { pointTree, SAME_PLACE } from "./regrid/weights/scattered";
