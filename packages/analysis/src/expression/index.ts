export { calc } from "./calc";
export type { CalcOptions } from "./calc";
export { cubesNamed } from "./names";
export { checkExpression } from "./parse";
