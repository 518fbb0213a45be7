export type { WeightedRun } from "./linear/batches";
export type { CodeLayout, LinearLayout } from "./linear/codes";
export { foldRuns } from "./linear/fold";
export type { Fold, FoldOptions, FoldTargets } from "./linear/fold";
export { unpackCodes, unpackLinear } from "./linear/unpack";
