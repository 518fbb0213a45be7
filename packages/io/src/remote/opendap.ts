import type { Cube, ReadOptions } from "@grib/model";
import type { HttpClient } from "./client";

const LARGEST_DESCRIPTION = 2 ** 24;

function fetchBytes(url: string, client: HttpClient): Promise<Uint8Array> {
  const isDescription = /\.d[da]s$/.test(new URL(url).pathname);
  return client.bytes(url, isDescription ? LARGEST_DESCRIPTION : undefined);
}

/** Whether a server describes a DAP2 data set at a URL. */
export async function isOpendap(url: URL, client: HttpClient): Promise<boolean> {
  const structure = Object.assign(new URL(url), { pathname: `${url.pathname}.dds` });
  return /^\s*Dataset\s*\{/i.test(
    new TextDecoder().decode(await fetchBytes(structure.href, client)),
  );
}

/** The cubes of a DAP2 data set, fetched with our retries and time-outs. */
export async function readRemoteDataset(
  url: string,
  client: HttpClient,
  options: ReadOptions,
): Promise<Cube[]> {
  const { readOpendap } = await import("@grib/codec-netcdf/opendap");
  return readOpendap(url, { ...options, fetchBytes: (request) => fetchBytes(request, client) });
}
