import { readOpendap } from "@grib/codec-netcdf/opendap";
import type { Cube, ReadOptions } from "@grib/model";
import type { HttpClient } from "./client";

/** The cubes of a DAP2 data set, fetched with our retries and time-outs. */
export function readRemoteDataset(
  url: string,
  client: HttpClient,
  options: ReadOptions,
): Promise<Cube[]> {
  return readOpendap(url, { ...options, fetchBytes: (request) => client.bytes(request) });
}
