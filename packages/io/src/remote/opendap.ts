import type { Cube, ReadOptions } from "@grib/model";
import type { HttpClient } from "./client";

const LARGEST_DESCRIPTION = 2 ** 24;

/** Whether a server describes a DAP2 data set at a URL. */
export async function isOpendap(url: URL, client: HttpClient): Promise<boolean> {
  const structure = Object.assign(new URL(url), { pathname: `${url.pathname}.dds` });
  return /^\s*Dataset\s*\{/i.test(
    new TextDecoder().decode(await client.bytes(structure.href, LARGEST_DESCRIPTION)),
  );
}

/** The cubes of a DAP2 data set, fetched with our retries and time-outs. */
export async function readRemoteDataset(
  url: string,
  client: HttpClient,
  options: ReadOptions,
): Promise<Cube[]> {
  const { readOpendap } = await import("@grib/codec-netcdf/opendap");
  return readOpendap(url, {
    ...options,
    fetchBytes: (request, { limit }) => client.bytes(request, limit),
  });
}
