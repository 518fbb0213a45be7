export { planAppend } from "./append/append";
export type { AppendPlan } from "./append/append";
export type * from "./dataset/dataset";
export { cfOperations } from "./operations";
export { CLASSIC_MODEL } from "./options";
export type * from "./options";
export { decodeDataset } from "./read/decode";
export { describeWritten, encodeCubes } from "./write/encode";
