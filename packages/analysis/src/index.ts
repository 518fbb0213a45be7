// The two subjects that most programs need. The others have entry points of their own alone.
export * from "./regridding";
export * from "./statistics";
export type { Box } from "./cartography/areas/cut";
export { analysisOperations } from "./operations";
