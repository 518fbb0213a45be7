import { isGribError } from "@grib/errors";
import type { Store } from "@grib/model";
import type { Spool } from "../platform";
import { keyParts } from "../sources/keys";
import { displayUrl } from "./client";
import type { HttpClient } from "./client";
import { openHttp } from "./http-source";

function absent(error: unknown): undefined {
  if (!isGribError(error, "not-found")) throw error;
}

/** The files under a URL. Only "not found" means absent: any other refusal is an error. */
export function httpStore(url: string, client: HttpClient, spool: Spool): Store {
  const name = displayUrl(url);
  function locate(key: string): string {
    const location = new URL(url);
    location.pathname = [
      location.pathname.replace(/\/$/, ""),
      ...keyParts(key, name).map(encodeURIComponent),
    ].join("/");
    return location.href;
  }
  return {
    name,
    descriptor: { kind: "http-store", url, options: client.options },
    get: async (key, limit) => client.bytes(locate(key), limit).catch(absent),
    open: async (key) => openHttp(locate(key), client, spool).catch(absent),
  };
}
