export { isPpField, readPpHeader } from "./field";
export type { PpField, PpFieldHeader } from "./field";
export { pp } from "./format";
export type { PpHeader } from "./framing/header";
export { ppDecoders } from "./packings/decoder";
