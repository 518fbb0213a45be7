import type { DataType, DenseArray } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { JsonObject } from "./json";
import type { ZarrWriteOptions } from "./options";

type Compress = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** How chunks become bytes, and the `codecs` that say so. */
export interface Encoder {
  codecs(dtype: DataType): JsonObject[];
  encode(data: DenseArray["data"]): Uint8Array | Promise<Uint8Array>;
}

/** `vlen-utf8`: the number of texts, then each one's length and bytes. */
function textBytes(texts: readonly string[]): Uint8Array {
  const encoder = new TextEncoder();
  const encoded = texts.map((text) => encoder.encode(text));
  const bytes = new Uint8Array(encoded.reduce((sum, text) => sum + 4 + text.length, 4));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, texts.length, true);
  let at = 4;
  for (const text of encoded) {
    view.setUint32(at, text.length, true);
    bytes.set(text, at + 4);
    at += 4 + text.length;
  }
  return bytes;
}

/** zarrita has no gzip encoder, and registering one would change it for the whole program. */
function gzip(level: number): Compress {
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (zlib) return (bytes) => zlib.gzipSync(bytes, { level });
  return async (bytes) => {
    const stream = new Blob([bytes.slice()]).stream().pipeThrough(new CompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  };
}

async function zstd(level: number): Promise<Compress> {
  const { registry } = await import("zarrita");
  const bytes = { dataType: "uint8" as const, shape: [], codecs: [], fillValue: null };
  const codec = (await registry.get("zstd")?.())?.fromConfig({ level }, bytes);
  if (!codec)
    throw new GribError(
      "unsupported",
      `zarrita has no zstd codec; choose ${option("compressor", "gzip")}`,
    );
  return (data) => codec.encode(data);
}

/** The encoder that the options ask for. */
export async function chooseEncoder(options: ZarrWriteOptions): Promise<Encoder> {
  const { compressor: name = "zstd", compression: level = 1 } = options;
  if (!Number.isInteger(level) || level < 0 || level > 9) {
    throw new GribError(
      "invalid-argument",
      `${option("compression")} must be a whole number from 0 to 9, not ${level}`,
    );
  }
  if (!["zstd", "gzip"].includes(name)) {
    throw new GribError(
      "invalid-argument",
      `${option("compressor")} must be zstd or gzip, not ${name}`,
    );
  }
  const compress = level === 0 ? undefined : name === "gzip" ? gzip(level) : await zstd(level);
  const configuration = name === "zstd" ? { level, checksum: false } : { level };
  return {
    codecs: (dtype) => [
      dtype === "string"
        ? { name: "vlen-utf8", configuration: {} }
        : { name: "bytes", configuration: { endian: "little" } },
      ...(compress ? [{ name, configuration }] : []),
    ],
    encode(data) {
      const bytes = Array.isArray(data)
        ? textBytes(data)
        : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
      return compress ? compress(bytes) : bytes;
    },
  };
}
