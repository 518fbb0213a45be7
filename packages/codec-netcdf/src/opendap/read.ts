import { decodeDataset } from "@grib/cf-encoding";
import type { CfReadOptions, Dataset } from "@grib/cf-encoding";
import { GribError, locate } from "@grib/errors";
import type { Cube, ReadOptions } from "@grib/model";
import { decodeText } from "../text";
import { checkAnswer } from "./answers";
import { parseDas } from "./das";
import { describedDataset } from "./dataset";
import { parseDds } from "./dds";
import { LONGEST_TEXT } from "./tokens";
import type { Endpoint, FetchBytes } from "./values";

/** Options for reading from an OPeNDAP server. */
export interface OpendapOptions extends ReadOptions, Omit<CfReadOptions, "external"> {
  readonly fetchBytes: FetchBytes;
}

function endpointOf(given: string, { fetchBytes }: OpendapOptions): Endpoint {
  if (!URL.canParse(given)) throw new GribError("invalid-argument", `${given} is not a URL`);
  const url = new URL(given);
  url.hash = "";
  url.pathname = url.pathname.replace(/\.(dds|das|dods|html|info)$/, "");
  const name = `${url.protocol}//${url.host}${url.pathname}`;
  if (url.search) {
    const reason =
      "give the data set's URL without a constraint, and select from the cubes: only what is selected is fetched";
    throw new GribError("invalid-argument", reason, { file: name });
  }
  return { url: url.href.replace(/\?$/, ""), name, fetchBytes };
}

/** The variables of a DAP2 data set as the server gives them, with no convention applied. */
export async function openOpendap(url: string, options: OpendapOptions): Promise<Dataset> {
  const endpoint = endpointOf(url, options);
  async function text(suffix: string, keyword: "Dataset" | "Attributes"): Promise<string> {
    const bytes = await endpoint.fetchBytes(endpoint.url + suffix, {
      signal: options.signal,
      limit: LONGEST_TEXT,
    });
    checkAnswer(bytes, keyword);
    return decodeText(bytes);
  }
  try {
    const [dds, das] = await Promise.all([text(".dds", "Dataset"), text(".das", "Attributes")]);
    return describedDataset({ dds: parseDds(dds), das: parseDas(das) }, endpoint, options);
  } catch (error) {
    throw locate(error, { file: endpoint.name });
  }
}

/** The cubes of a DAP2 data set. Reading a part of one fetches only that part. */
export async function readOpendap(url: string, options: OpendapOptions): Promise<Cube[]> {
  const { name } = endpointOf(url, options);
  return decodeDataset(await openOpendap(url, options), { ...options, name });
}
