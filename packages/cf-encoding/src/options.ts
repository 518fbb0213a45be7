import type { ByteSource, ReadOptions, WriteOptions } from "@grib/model";
import type { ProductOptions } from "@grib/products";
import type { Dataset } from "./dataset/dataset";

/** What a user may say about reading CF. A format's own read options extend this. */
export interface CfReadOptions extends ProductOptions {
  /** Files that hold external cell measures, named relative to the file being read. */
  readonly external?: readonly string[];
  /** Leaves it to the caller to pass the cubes of all its files through `interpretProducts`. */
  readonly deferProducts?: boolean;
}

/** Options of `decodeDataset`. */
export interface DecodeOptions extends ReadOptions, CfReadOptions {
  /** The bytes that the dataset came from. Other files are resolved relative to them. */
  readonly source?: ByteSource;
  /** What messages call the dataset. Default: the name of `source`. */
  readonly name?: string;
  /** Opens a file that `resolve` gave: a fragment of an aggregation, or external measures. */
  readonly open?: (source: ByteSource) => Promise<Dataset>;
  /** Whether netCDF's default fill values mark unwritten cells. Default: true. Zarr has none. */
  readonly defaultFill?: boolean;
}

/** An integer type to pack values into, with the scale and offset if they are not to be found. */
export interface Packing {
  readonly dtype: "int8" | "int16" | "int32" | "uint8" | "uint16" | "uint32";
  readonly scale?: number;
  readonly offset?: number;
}

/** What a user may say about writing CF. A format's own write options extend this. */
export interface CfWriteOptions {
  /** Stores floating-point data as integers. Without a scale, the data is read twice. */
  readonly packing?: Packing | Packing["dtype"];
  /**
   * How floating-point data is stored. `int16` packs it, and reads it twice. Integers and
   * coordinates keep their types. Default: the data's own type.
   */
  readonly type?: "float32" | "float64" | "int16";
  /** `cfgrib` names variables as cfgrib and the Climate Data Store do: `t2m`, and not `var_2t`. */
  readonly names?: "cfgrib";
  /** The dimensions that can grow, by their own name or that of their coordinate. */
  readonly unlimited?: string | readonly string[];
  /**
   * Leaves missing cells out: as a ragged array of features (CF 9.3), or by gathering the cells of
   * the named neighbouring dimensions (CF 8.2).
   */
  readonly compress?:
    "contiguous" | "indexed" | "indexed-contiguous" | { readonly gather: readonly string[] };
  /** Stores 2-D coordinates at every `step`th cell, if interpolation restores them within `tolerance`. */
  readonly subsample?: { readonly step: number; readonly tolerance: number };
  /**
   * Stores where the data is in the netCDF files that it was read from, and not the data (CF 2.8):
   * as absolute `file:` URIs, or relative to the absolute path of a folder.
   */
  readonly aggregate?: boolean | { readonly relativeTo: string };
  /** Added to the file's attributes. */
  readonly globalAttributes?: Readonly<Record<string, string | number>>;
}

/** What a container can hold. Everything defaults to true, as in netCDF-4. */
export interface Capabilities {
  readonly groups?: boolean;
  /** Strings of any length, in variables and in lists of attribute values. Else `char` is used. */
  readonly strings?: boolean;
  readonly int64?: boolean;
  readonly unsigned?: boolean;
  /** Several unlimited dimensions, on any axis. Else one, which must come first in a variable. */
  readonly anyUnlimited?: boolean;
}

/** Options of `encodeCubes`. */
export interface EncodeOptions extends WriteOptions, CfWriteOptions {
  readonly capabilities?: Capabilities;
}

/** What netCDF's classic data model can hold. CDF-5 adds `int64` and `unsigned`. */
export const CLASSIC_MODEL: Capabilities = {
  groups: false,
  strings: false,
  int64: false,
  unsigned: false,
  anyUnlimited: false,
};
