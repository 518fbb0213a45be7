export { max, mean, min, sum } from "./statistics";
export type { PeriodOptions } from "./time/by-period";
export type { PeriodName } from "./time/periods";
export { cellAreas } from "./weights/cell-areas";
