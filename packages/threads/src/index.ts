export { threadExecutor } from "./executor";
export type { ThreadOptions } from "./executor";
