export { startsSegment } from "./block";
export type { BlockSegment, BlockShape, CodedBlock, Orientation } from "./block";
export { decodeBlock } from "./kernel";
export { encodeBlock } from "./twin";
