export { openOpendap, readOpendap } from "./read";
export type { OpendapOptions } from "./read";
export type { FetchBytes } from "./values";
