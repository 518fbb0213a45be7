export { clusterExecutor } from "./executor";
export type { ClusterExecutor, ClusterOptions } from "./executor";
export { startWorker } from "./worker";
export type { ClusterWorker, WorkerOptions } from "./worker";
