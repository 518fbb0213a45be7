// zarrita's codecs inflate whatever a chunk holds. So each compressor in an array's metadata is
// wrapped in a codec of ours, which is told the most that a chunk can be.
import type * as Zarrita from "zarrita";
import { inflateAtMost } from "./inflate";
import { isObject } from "./json";
import type { JsonObject } from "./json";
import { claimsMore } from "./stated-size";

const NAME = "grib.bounded";
const COMPRESSOR = /^(?:numcodecs\.)?(blosc|lz4|zstd|gzip|zlib)$/;

interface Bound {
  readonly compressor: string;
  readonly settings: unknown;
  readonly most: number;
}

function bound(codec: unknown, most: number): unknown {
  if (Array.isArray(codec)) return codec.map((each) => bound(each, most));
  if (!isObject(codec)) return codec;
  // Version 2 has an `id` beside its settings, and version 3 a `name` and a `configuration`.
  const { id, name, configuration } = codec;
  const compressor = COMPRESSOR.exec(String(id ?? name))?.[1];
  if (compressor && id !== undefined) return { id: NAME, compressor, settings: codec, most };
  if (compressor)
    return { name: NAME, configuration: { compressor, settings: configuration, most } };
  if (name !== "sharding_indexed" || !isObject(configuration)) return codec;
  return { ...codec, configuration: boundedCodecs(configuration, most) };
}

/** An array's metadata, in which no compressor gives more than so many bytes. */
export function boundedCodecs(array: JsonObject, most: number): JsonObject {
  const lists = ["compressor", "filters", "codecs"].filter((key) => key in array);
  return { ...array, ...Object.fromEntries(lists.map((key) => [key, bound(array[key], most)])) };
}

/** Teaches zarrita the wrapper. Its own codecs stay as they are for the rest of the program. */
export function registerBoundedCodec({ registry }: typeof Zarrita): void {
  type Codec = NonNullable<Awaited<ReturnType<NonNullable<ReturnType<typeof registry.get>>>>>;
  const wrapper: Codec = {
    fromConfig(configuration, metadata) {
      const { compressor, settings, most } = configuration as Bound;
      async function decode(bytes: Uint8Array): Promise<unknown> {
        if (compressor === "gzip" || compressor === "zlib") {
          return (await inflateAtMost(bytes, compressor, most)) ?? refuse(most);
        }
        if (claimsMore(bytes, compressor, most)) refuse(most);
        const codec = await registry.get(compressor)?.();
        return codec?.fromConfig(settings ?? {}, metadata).decode(bytes);
      }
      return { kind: "bytes_to_bytes", decode } as ReturnType<Codec["fromConfig"]>;
    },
  };
  for (const name of [NAME, `numcodecs.${NAME}`])
    registry.set(name, () => Promise.resolve(wrapper));
}

function refuse(most: number): never {
  throw new Error(`it inflates to more than the ${most} bytes that its values can take`);
}
