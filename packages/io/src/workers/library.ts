import { arrayOperations, reducers } from "@grib/array";
import type { Named } from "@grib/array";
import { cfOperations } from "@grib/cf-encoding";
import { grib1Decoder } from "@grib/codec-grib1";
import { grib1Encoder } from "@grib/codec-grib1/internal/encoder";
import { grib2Decoder } from "@grib/codec-grib2";
import { grib2Encoder } from "@grib/codec-grib2/internal/encoder";
import { netcdfOperations } from "@grib/codec-netcdf";
import { ppDecoders } from "@grib/codec-pp";
import { zarrOperations } from "@grib/codec-zarr";
import { modelOperations } from "@grib/model";
import { streamValues } from "../formats/stream/values";
import { headersOperation } from "./headers";

/** Every operation, reducer and decoder that loading and saving put in a plan. */
export const library: readonly Named[] = [
  ...arrayOperations,
  ...Object.values(reducers),
  ...modelOperations,
  ...cfOperations,
  ...netcdfOperations,
  ...zarrOperations,
  streamValues,
  headersOperation,
  grib1Decoder,
  grib1Encoder,
  grib2Decoder,
  grib2Encoder,
  ...ppDecoders,
];
