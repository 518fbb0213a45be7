export { startsSegment } from "./block";
export type { BlockSegment, BlockShape, CodedBlock, Orientation } from "./block";
export { decodeBlock } from "./kernel";
export { encodeBlock } from "./fallback";
export { reversibleTile } from "./lifting";
export type { BlockPlace, LevelAxis, SampleScaling, WaveletTile } from "./lifting";
