export { calculate, mapCubes } from "./calculate";
export type { CubeOperand } from "./calculate";
export { add, clip, divide, multiply, subtract, where } from "./operators";
