export * from "./framing";
export * from "./grids";
export * from "./keys";
export * from "./layout";
export * from "./meaning";
export * from "./packings";
export * from "./writing";
