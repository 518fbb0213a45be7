// Plumbing for the other @grib packages: chunks, regions, tasks and storage. Any release may change it.
export { createStorage, isFloat, promoteTypes } from "./dtype";
export { keepChunk } from "./kept-chunks";
export { formatShape, sameShape } from "./shape";
export {
  checkStorageChunks,
  growChunks,
  storageChunks,
  storageChunksFor,
  storageRegions,
} from "./stored";
export { bandRegions, chunkAt, chunkEdges, regularChunks } from "./plan/chunks";
export { taskCost } from "./plan/cost";
export { encodingTasks } from "./plan/encode";
export type { Encoder } from "./plan/encode";
export { containsRegion, intersectRegions, rowMajorStride, withRange } from "./plan/region";
export { slabsOf, slabTasks } from "./plan/slabs";
export { splitTask } from "./plan/split";
export { taskSeconds } from "./plan/workers/time-cost";
export { describePlan, revivePlan } from "./plan/describe";
export type { DescribedPlan, ReviveOptions } from "./plan/describe";
export { byTerms, slotsOf, termsOf } from "./reduce/terms";
export type { Term } from "@grib/kernels/internal/terms";
