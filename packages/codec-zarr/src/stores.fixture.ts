/** A store and a sink in memory, from documents (objects or text) and chunks (typed arrays). */
export function memoryStore(contents = {}) {
  const bytesOf = (value) =>
    ArrayBuffer.isView(value)
      ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
      : new TextEncoder().encode(typeof value === "string" ? value : JSON.stringify(value));
  const pieces = new Map(Object.entries(contents).map(([key, value]) => [key, bytesOf(value)]));
  const asked = [];
  return {
    name: "test.zarr",
    pieces,
    asked,
    set: async (key, bytes) => void pieces.set(key, bytes.slice()),
    get: async (key) => asked.push(key) && pieces.get(key),
    async open(key) {
      const bytes = pieces.get(key);
      return (
        bytes && { size: bytes.length, read: async (at, length) => bytes.subarray(at, at + length) }
      );
    },
    async list(prefix) {
      const start = prefix && `${prefix}/`;
      const below = [...pieces.keys()].filter((key) => key.startsWith(start));
      return [...new Set(below.map((key) => key.slice(start.length).split("/")[0]))];
    },
  };
}

/** A version 3 store with one array, `v`: four float32 values in two chunks, unless changed. */
export function storeWith(changes, chunks = {}) {
  const array = {
    zarr_format: 3,
    node_type: "array",
    shape: [4],
    data_type: "float32",
    chunk_grid: { name: "regular", configuration: { chunk_shape: [2] } },
    chunk_key_encoding: { name: "default" },
    fill_value: "NaN",
    codecs: [{ name: "bytes", configuration: { endian: "little" } }],
    dimension_names: ["x"],
    ...changes,
  };
  const root = { zarr_format: 3, node_type: "group", consolidated_metadata: null };
  return memoryStore({ "zarr.json": root, "v/zarr.json": array, ...chunks });
}
