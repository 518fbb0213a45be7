export type { ByteSink, ByteSource, SourceDescriptor, Store, StoreSink } from "./bytes";
export type { Format, ReadOptions, WriteOptions, WrittenCube } from "./format";
