export type * from "./crs";
export type * from "./grid";
