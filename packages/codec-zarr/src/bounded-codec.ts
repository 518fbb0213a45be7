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

/** Whether a codec's name is the wrapper's, which a store may not use to set a bound of its own. */
export function isBoundedCodec(name: string): boolean {
  return name.endsWith(NAME);
}

/** A codec of version 2, whose settings stand beside its `id`. */
function bound2(codec: unknown, most: number): unknown {
  const compressor = isObject(codec) && COMPRESSOR.exec(String(codec.id))?.[1];
  return compressor ? { id: NAME, compressor, settings: codec, most } : codec;
}

/** A codec of version 3. */
function bound3(codec: unknown, most: number): unknown {
  if (!isObject(codec)) return codec;
  const { name, configuration: settings } = codec;
  const compressor = COMPRESSOR.exec(String(name))?.[1];
  if (compressor) return { name: NAME, configuration: { compressor, settings, most } };
  if (name !== "sharding_indexed" || !isObject(settings)) return codec;
  return { ...codec, configuration: boundedCodecs(settings, most) };
}

/** An array's metadata, in which no compressor gives more than so many bytes. */
export function boundedCodecs(array: JsonObject, most: number): JsonObject {
  const { compressor, filters, codecs } = array;
  return {
    ...array,
    compressor: bound2(compressor, most),
    filters: Array.isArray(filters) ? filters.map((each) => bound2(each, most)) : filters,
    codecs: Array.isArray(codecs) ? codecs.map((each) => bound3(each, most)) : codecs,
  };
}

/** Teaches zarrita the wrapper. Its own codecs stay as they are for the rest of the program. */
export function registerBoundedCodec({ registry }: typeof Zarrita): void {
  type Codec = NonNullable<Awaited<ReturnType<NonNullable<ReturnType<typeof registry.get>>>>>;
  const wrapper: Codec = {
    fromConfig(configuration, metadata) {
      const { compressor, settings, most } = configuration as Bound;
      async function decode(bytes: Uint8Array): Promise<unknown> {
        if (compressor === "gzip" || compressor === "zlib") {
          return (await inflateAtMost(bytes, compressor, most)) ?? throwTooLarge(most);
        }
        if (claimsMore(bytes, compressor, most)) throwTooLarge(most);
        const codec = await registry.get(compressor)?.();
        return codec?.fromConfig(settings ?? {}, metadata).decode(bytes);
      }
      return { kind: "bytes_to_bytes", decode } as ReturnType<Codec["fromConfig"]>;
    },
  };
  for (const name of [NAME, `numcodecs.${NAME}`])
    registry.set(name, () => Promise.resolve(wrapper));
}

function throwTooLarge(most: number): never {
  throw new Error(`it inflates to more than the ${most} bytes that its values can take`);
}
