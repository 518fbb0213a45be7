import type { CfReadOptions, CfWriteOptions } from "@grib/cf-encoding";

/** Options for reading Zarr. */
export type ZarrReadOptions = Omit<CfReadOptions, "external">;

/** Options for writing Zarr. */
export interface ZarrWriteOptions extends Omit<CfWriteOptions, "packing" | "unlimited"> {
  /** Default: `zstd`. */
  readonly compressor?: "zstd" | "gzip";
  /** The level, from 0 (none) to 9. Default: 1. */
  readonly compression?: number;
  /** The length of a chunk along named dimensions; others are whole. */
  readonly chunks?: Readonly<Record<string, number>>;
  /** Stores floating-point data as integers. Without a scale, the data is read twice. */
  readonly packAs?: CfWriteOptions["packing"];
}
