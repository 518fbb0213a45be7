export { foldValues } from "./floats/fold";
export type { ValueFold } from "./floats/fallback";
export { allocateBytes, allocateValues } from "./linear/allocate";
export type { Fold, FoldTargets } from "./linear/band";
export type { WeightedRun } from "./linear/batches";
export type { CodeLayout, LinearLayout } from "./linear/codes";
export { foldRuns } from "./linear/fold";
export type { FoldOptions } from "./linear/fold";
export { unpackCodes, unpackLinear } from "./linear/unpack";
