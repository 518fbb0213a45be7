export { reduceGroups } from "./reduce-groups";
export type { ReduceOptions } from "./reduce-groups";
export type { Group, OrderedGroup, Reducer, ReducerState, Samples, Validity } from "./reducer";
export { reducers } from "./reducers";
export type { Across } from "./reduction";
