import { regionShape, regionSize } from "@grib/array";
import type { Operation, Region } from "@grib/array";
import { bandRegions } from "@grib/array/internal";
import { locate } from "@grib/errors";
import { decodeValues } from "./answers";
import type { DapType } from "./dds";
import { LONGEST_TEXT } from "./tokens";

/**
 * Fetches the body at a URL. Retries, time-outs and credentials are its business, and so is giving
 * up after `limit` bytes.
 */
export type FetchBytes = (
  url: string,
  options: { readonly signal?: AbortSignal; readonly limit: number },
) => Promise<Uint8Array>;

/** A data set on a server. */
export interface Endpoint {
  /** Without a suffix or a constraint. */
  readonly url: string;
  /** What messages call it: the URL without credentials. */
  readonly name: string;
  readonly fetchBytes: FetchBytes;
}

/** A variable of a data set, by the names from the top down to it. */
export interface DapPlace {
  readonly endpoint: Endpoint;
  readonly path: readonly string[];
  readonly wire: DapType;
}

/** Servers refuse large answers: THREDDS from 500 MB, others sooner. */
const VALUES_IN_REQUEST = 2 ** 22;

/** In a constraint a dot parts names, so it is escaped with all else that is not a plain letter. */
function escapeName(name: string): string {
  return encodeURIComponent(name).replace(
    /[.()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function requestFor({ endpoint, path }: DapPlace, { start, stop }: Region): string {
  const ranges = start.map((at, axis) => `[${at}:1:${stop[axis] - 1}]`);
  return `${endpoint.url}.dods?${encodeURI(path.map(escapeName).join(".") + ranges.join(""))}`;
}

/** Reads a region of a variable with a constraint, so that only its values travel. */
export const opendapValues: Operation<DapPlace> = {
  name: "netcdf.opendap",
  async read(plan, region, context) {
    const { endpoint, wire } = plan.parameters;
    const result = context.allocate(plan.dtype, regionShape(region));
    if (result.data.length === 0) return result;
    let filled = 0;
    try {
      for (const band of bandRegions(plan.chunks, region, VALUES_IN_REQUEST)) {
        await context.checkpoint();
        const answer = await endpoint.fetchBytes(requestFor(plan.parameters, band), {
          signal: context.signal,
          limit: LONGEST_TEXT + regionSize(band) * (wire === "string" ? 256 : 8),
        });
        const values = decodeValues(answer, { dtype: wire, shape: regionShape(band) });
        for (const value of values) result.data[filled++] = value;
        context.advance(values.length);
      }
    } catch (error) {
      throw locate(error, { file: endpoint.name });
    }
    return result;
  },
};
