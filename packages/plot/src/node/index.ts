export { checkPngOptions, toPng } from "./png";
export type { PngOptions } from "./png";
