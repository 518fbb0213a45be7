export { toPng } from "./png";
export type { PngOptions } from "./png";
