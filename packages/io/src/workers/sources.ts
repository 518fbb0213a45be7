import type { Access } from "@grib/array/workers";
import { GribError } from "@grib/errors";
import type { ByteSource, SourceDescriptor, Store } from "@grib/model";
import { platform } from "#platform";
import { displayUrl, httpClient } from "../remote/client";
import type { HttpClient, HttpOptions } from "../remote/client";
import { isHttp, reopenHttp } from "../remote/http-source";
import { httpStore } from "../remote/http-store";
import { keyParts } from "../sources/keys";

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;

/** A `fetch` that asks leave for each address, those that it is redirected to as well. */
function fetchWithin(access: Access) {
  return async (first: URL, request: RequestInit): Promise<Response> => {
    const headers = new Headers(request.headers);
    for (let url = first, hops = 0; hops <= MOST_REDIRECTS; hops++) {
      access.url(url.href);
      if (url.origin !== first.origin) headers.delete("authorization");
      const response = await fetch(url, { ...request, headers, redirect: "manual" });
      const location = response.headers.get("location");
      if (!REDIRECTS.includes(response.status) || location === null) return response;
      await response.body?.cancel();
      url = new URL(location, url);
    }
    throw new GribError("io", "it is redirected too many times", { file: displayUrl(first.href) });
  };
}

function clientFor({ url, options }: SourceDescriptor, access?: Access): HttpClient {
  access?.url(String(url));
  return httpClient(options as HttpOptions | undefined, undefined, access && fetchWithin(access));
}

/** Any piece of a folder may be a link to somewhere else. */
function confined(store: Store, folder: string, access: Access): Store {
  const allowed = (key: string): string => {
    access.path([folder, ...keyParts(key, store.name)].join("/"));
    return key;
  };
  return {
    name: store.name,
    descriptor: store.descriptor,
    get: async (key, limit) => store.get(allowed(key), limit),
    open: async (key) => store.open(allowed(key)),
    list: async (prefix) => (await store.list?.(allowed(prefix))) ?? [],
  };
}

/** Opens a file, folder, URL or store of URLs by its descriptor, within `access` if given. */
export function openSource(described: unknown, access?: Access): ByteSource | Store {
  if (typeof described !== "object" || described === null || !("kind" in described)) {
    throw new GribError("invalid-argument", "a source's descriptor must say its kind");
  }
  const descriptor = described as SourceDescriptor;
  if (isHttp(descriptor)) return reopenHttp(descriptor, clientFor(descriptor, access));
  if (descriptor.kind === "http-store") {
    return httpStore(String(descriptor.url), clientFor(descriptor, access), platform.createSpool());
  }
  if (!access || !["file", "folder"].includes(descriptor.kind)) return platform.reopen(descriptor);
  const path = access.path(String(descriptor.path));
  const opened = platform.reopen({ ...descriptor, path });
  return "get" in opened ? confined(opened, path, access) : opened;
}
