import { deflateSync, gzipSync } from "node:zlib";
import { afterEach, describe, expect, it, vi } from "vitest";
import { registry } from "zarrita";
import { openZarr } from "./index";
import { memoryStore, storeWith } from "./stores.fixture";

const VALUES = Float32Array.of(1, 2);
const SOUND = new Uint8Array(VALUES.buffer);
const BOMB = new Uint8Array(2 ** 22);
const BYTES = { name: "bytes", configuration: { endian: "little" } };
const TOO_LARGE = /chunk \(0\) of v .* inflates to more than the \d+ bytes/;

async function compress(name, bytes) {
  if (name === "gzip" || name === "zlib") return (name === "gzip" ? gzipSync : deflateSync)(bytes);
  return (await registry.get(name)()).fromConfig({}).encode(bytes);
}

async function firstTwo(store) {
  const [variable] = (await openZarr(store)).variables;
  return [...(await variable.data.read()).data].slice(0, 2);
}

const version3 = (names, chunk) =>
  storeWith({ codecs: [BYTES, ...names.map((name) => ({ name }))] }, { "v/c/0": chunk });

const version2 = (id, chunk) =>
  memoryStore({
    ".zgroup": { zarr_format: 2 },
    "v/.zarray": {
      zarr_format: 2,
      shape: [2],
      chunks: [2],
      dtype: "<f4",
      order: "C",
      compressor: { id },
      filters: null,
      fill_value: null,
    },
    "v/0": chunk,
  });

/** A Zstandard frame that states no size, of blocks that each repeat a byte. */
function streamed(blocks, length) {
  const block = (_, at) => {
    const header = (length << 3) | 2 | Number(at === blocks - 1);
    return [header & 255, (header >> 8) & 255, header >> 16, 0];
  };
  return Uint8Array.of(
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0,
    0x38,
    ...Array.from({ length: blocks }, block).flat(),
  );
}

afterEach(() => vi.restoreAllMocks());

describe("a chunk that inflates past its values", () => {
  it.each(["blosc", "lz4", "zstd", "gzip", "zlib"])(
    "is refused with %s, in both versions",
    async (name) => {
      for (const storeOf of [
        (chunk) => version2(name, chunk),
        (chunk) => version3([name], chunk),
      ]) {
        expect(await firstTwo(storeOf(await compress(name, SOUND)))).toEqual([1, 2]);
        await expect(firstTwo(storeOf(await compress(name, BOMB)))).rejects.toThrow(TOO_LARGE);
      }
    },
  );

  it("is refused behind another compressor, and after a sound frame", async () => {
    const inner = await compress("zstd", BOMB);
    await expect(firstTwo(version3(["zstd", "gzip"], gzipSync(inner)))).rejects.toThrow(TOO_LARGE);
    const two = Buffer.concat([await compress("zstd", SOUND), inner]);
    await expect(firstTwo(version3(["zstd"], two))).rejects.toThrow(TOO_LARGE);
  });

  it("is refused in a Zstandard frame that states no size", async () => {
    expect(await firstTwo(version3(["zstd"], streamed(2, 4)))).toEqual([0, 0]);
    await expect(firstTwo(version3(["zstd"], streamed(4096, 2 ** 17)))).rejects.toThrow(TOO_LARGE);
  });

  it("is refused whatever else the metadata says", async () => {
    const chunks = { "v/c/0": gzipSync(BOMB) };
    const read = (codec) => firstTwo(storeWith({ codecs: [BYTES, codec] }, chunks));
    await expect(read({ name: "gzip", id: "none" })).rejects.toThrow(TOO_LARGE);
    const configuration = { compressor: "gzip", most: 2 ** 31 };
    await expect(read({ name: "grib.bounded", configuration })).rejects.toThrow("which we lack");
  });

  it("is refused in a shard", async () => {
    const configuration = {
      chunk_shape: [2],
      codecs: [BYTES, { name: "gzip" }],
      index_codecs: [BYTES],
    };
    const shardOf = (bytes) => {
      const chunk = gzipSync(bytes);
      const index = new Uint8Array(BigUint64Array.of(0n, BigInt(chunk.length)).buffer);
      const codecs = [{ name: "sharding_indexed", configuration }];
      return storeWith({ codecs }, { "v/c/0": Buffer.concat([chunk, index]) });
    };
    expect(await firstTwo(shardOf(SOUND))).toEqual([1, 2]);
    await expect(firstTwo(shardOf(BOMB))).rejects.toThrow(TOO_LARGE);
  });

  it("is refused without Node's zlib, as in a browser", async () => {
    vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    expect(await firstTwo(version3(["gzip"], gzipSync(SOUND)))).toEqual([1, 2]);
    await expect(firstTwo(version2("zlib", deflateSync(BOMB)))).rejects.toThrow(TOO_LARGE);
  });
});
