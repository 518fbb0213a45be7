export { fromIbm, toIbm } from "./ibm-float";
export { ascii, ibm, ieee, orMissing, raw, repeat, signed, unsigned } from "./keys";
export type { FixedKey } from "./keys";
export { listLayout, readLayout, writeLayout } from "./layout";
export type { Cursor, Earlier, Key, Layout, LayoutEntry, ValuesOf } from "./layout";
