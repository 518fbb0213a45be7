import type { Dataspace, ElementType } from "./datatype";
import type { Filter, Layout } from "./layout";
import type { Hdf5File } from "./reader";

/** Where a netCDF-4 variable's values are. Its `shape` may fall short of an unlimited dimension. */
export interface Hdf5Place extends Dataspace {
  readonly file: Hdf5File;
  readonly path: string;
  readonly type: ElementType;
  readonly layout: Layout;
  readonly filters: readonly Filter[];
  /** netCDF's value for the cells beyond the stored shape. */
  readonly fill: number | bigint | string;
  /** The stored bytes of a cell within it that was never written, if the dataset has any. */
  readonly unwritten?: Uint8Array;
}
