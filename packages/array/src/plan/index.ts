export { chunkRegions } from "./chunks";
export { execute, inlineExecutor } from "./execute";
export type { Executor, Progress, RunOptions, Task } from "./executor";
export type { Context, Operation, PackedRun, Plan, Region } from "./plan";
export { regionShape, regionSize, wholeRegion } from "./region";
export { readSlabs } from "./slabs";
export { computeTogether } from "./together";
export type { Named, PlanDescription } from "./describe";
