export { bandRegions, chunkAt, chunkEdges, chunkRegions, regularChunks } from "./chunks";
export { taskCost } from "./cost";
export { execute, inlineExecutor } from "./execute";
export type { Executor, Progress, RunOptions, Task } from "./executor";
export type { Context, Operation, PackedRun, Plan, Region } from "./plan";
export {
  containsRegion,
  intersectRegions,
  regionShape,
  regionSize,
  rowMajorStride,
  wholeRegion,
  withRange,
} from "./region";
export { readSlabs, slabsOf, slabTasks } from "./slabs";
export { splitTask } from "./split";
export { computeTogether } from "./together";
export { describePlan, revivePlan } from "./describe";
export type { DescribedPlan, Named, PlanDescription, ReviveOptions } from "./describe";
