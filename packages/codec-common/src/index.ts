export * from "./grids";
export * from "./layout";
export * from "./packings";
