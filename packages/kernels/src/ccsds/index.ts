export { decodeCcsds } from "./decode";
export { encodeCcsds } from "./encode";
export type { CcsdsStream, ScaledStream } from "./stream";
