export type { ByteSink, ByteSource, SourceDescriptor } from "./bytes";
export type { Format, ReadOptions, WriteOptions, WrittenCube } from "./format";
