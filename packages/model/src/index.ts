export * from "./fields";
export * from "./format";
export type * from "./cube/metadata";
