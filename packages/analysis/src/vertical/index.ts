export { levelHeight } from "./height";
export type { HeightOptions } from "./height";
export { levelPressure } from "./pressure";
export type { Support } from "./support";
export { toLevels, verticalDimension } from "./to-levels";
export type { LevelOptions } from "./to-levels";
