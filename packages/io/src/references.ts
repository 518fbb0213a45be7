import { GribError, option } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { platform } from "#platform";
import { isRemote } from "./inputs";
import type { Opener } from "./open";
import { displayUrl } from "./remote/client";
import { isHttp, openHttp } from "./remote/http-source";

/**
 * Opens a file that another refers to. Unless the user allows it, a local file reaches only local
 * ones, and a remote file only its own server. A remote file never reaches a local one.
 */
export async function resolveReference(
  reference: string,
  from: ByteSource,
  { client, spool, allowRemote = false }: Opener & { readonly allowRemote?: boolean },
): Promise<ByteSource> {
  const referenceError = (reason: string) =>
    new GribError("io", `it refers to ${reason}`, { file: from.name });
  const { descriptor } = from;
  const base = isHttp(descriptor)
    ? descriptor.url
    : /^https?:\/\//.test(from.name)
      ? from.name
      : undefined;
  if (base === undefined && !isRemote(reference)) {
    if (descriptor?.kind === "file") return platform.findBeside(reference, String(descriptor.path));
    throw referenceError(`${reference}, but has no folder to look in; unpack or save it first`);
  }
  const url = new URL(reference, base);
  if (!isRemote(url.href)) throw referenceError("a local file, which a remote file may not");
  const isOwnServer = base !== undefined && url.origin === new URL(base).origin;
  if (!isOwnServer && !allowRemote)
    throw referenceError(
      `${displayUrl(url.href)}, which is fetched only with ${option("allowRemote")}`,
    );
  return openHttp(url.href, client, spool);
}
