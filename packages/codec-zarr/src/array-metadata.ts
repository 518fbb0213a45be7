import { bytesPerElement, size } from "@grib/array";
import type { DataType } from "@grib/array";
import { checkStorageChunks } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { fillNumber } from "./attributes";
import { boundedCodecs } from "./bounded-codec";
import type { ZarrNode } from "./hierarchy";
import { formatJson, isObject, type JsonObject } from "./json";

/** What reading an array takes. */
export interface ArrayMetadata {
  readonly dtype: DataType;
  /** Single bytes of text, as netCDF's `char`. */
  readonly char: boolean;
  readonly shape: readonly number[];
  /** Of the pieces that are decoded: within a shard, where there are shards. */
  readonly chunk: readonly number[];
  /** The codecs that decoding takes, by zarrita's names. */
  readonly codecs: readonly string[];
  /** The array's metadata document, in the terms that zarrita knows. */
  readonly document: string;
  /** The most bytes that a chunk can have, stored or at any step of decoding. */
  readonly mostBytes: number;
}

const LARGEST_CHUNK_BYTES = 2 ** 30;
/** A chunk of texts may take this much, and so much more for each. */
const [TEXT_BYTES, TEXT_WIDTH] = [2 ** 25, 256];
const NUMERIC = /^(bool|u?int(8|16|32|64)|float(32|64))$/;
const NUMPY_KINDS: Partial<Record<string, string>> = { i: "int", u: "uint", f: "float" };

const member = (value: unknown, name: string): unknown =>
  isObject(value) ? value[name] : undefined;
const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** zarrita's name for a type of version 3. Text of a fixed length has its version 2 name. */
function typeName3(type: unknown): string {
  const name = typeof type === "string" ? type : String(member(type, "name"));
  const bytes = Number(member(member(type, "configuration"), "length_bytes"));
  if (name === "fixed_length_utf32") return `v2:U${bytes / 4}`;
  return name === "null_terminated_bytes" ? `v2:S${bytes}` : name;
}

function typeName2(type: unknown): string {
  if (type === "|O") return "string";
  if (type === "|b1") return "bool";
  const [, order, kind, width] = /^([<>|])([iufSU])(\d+)$/.exec(String(type)) ?? [];
  if (NUMPY_KINDS[kind]) return `${NUMPY_KINDS[kind]}${8 * Number(width)}`;
  return kind && order !== ">" ? `v2:${kind}${width}` : formatJson(type ?? null);
}

/** The fill value in a form from which zarrita makes the right one. Without one, it is zero. */
function fillFor(value: unknown, name: string, dtype: DataType, path: string): unknown {
  try {
    if (dtype !== "string") {
      const number = fillNumber(value, dtype) ?? 0;
      return /int64/.test(dtype) ? BigInt(number).toString() : Number(number);
    }
    if (typeof value !== "string") return "";
    return name.startsWith("v2:S") ? atob(value) : value;
  } catch (cause) {
    throw new GribError("damaged", `the fill value of ${path} is not of its type`, { cause });
  }
}

/** Says why the array's chunks would be misread, if they would. */
function obstacle(array: JsonObject, dtype: DataType): string | undefined {
  if (array.zarr_format === 3 && member(array.chunk_grid, "name") !== "regular") {
    return "its chunks are not a regular grid";
  }
  if (listIn(array.storage_transformers).length > 0) return "it uses a storage transformer";
  const settings = [
    ...listIn(array.filters),
    ...listIn(array.codecs).map((codec) => member(codec, "configuration")),
  ];
  const isOdd = (each: unknown) =>
    (member(each, "elementsize") ?? bytesPerElement(dtype)) !== bytesPerElement(dtype);
  return settings.some(isOdd)
    ? "it is shuffled by another width than that of its values"
    : undefined;
}

function codecNames(version: 2 | 3, array: JsonObject, sharding: unknown): string[] {
  if (version === 2) {
    const ids = [...listIn(array.filters), array.compressor ?? []]
      .flat()
      .map((each) => member(each, "id"));
    // zarrita makes this filter of codecs of its own.
    return ids
      .map((id) => `numcodecs.${String(id)}`)
      .filter((name) => !name.endsWith(".fixedscaleoffset"));
  }
  const shard = member(sharding, "configuration");
  const lists = shard ? [member(shard, "codecs"), member(shard, "index_codecs")] : [array.codecs];
  return lists.flatMap(listIn).map((codec) => String(member(codec, "name")));
}

/** The bytes of a value as it is stored; for text of any length, as it is counted. */
function storedWidth(name: string, dtype: DataType): number {
  const [, kind, length] = /^v2:([SU])(\d+)$/.exec(name) ?? [];
  return kind ? Number(length) * (kind === "U" ? 4 : 1) : bytesPerElement(dtype);
}

function mostChunkBytes(array: JsonObject, name: string, count: number, width: number): number {
  const codecs = formatJson([array.filters ?? null, array.codecs ?? null]);
  // Neither text nor JSON has a width, and a filter may store values in a wider type.
  const isOpen = name === "string" || codecs.includes("json2");
  const widest = /astype|cast_value/.test(codecs) ? Math.max(width, 8) : width;
  const bytes = isOpen ? TEXT_BYTES + count * TEXT_WIDTH : count * widest;
  // With room for headers and checksums, and for bytes that compression makes longer.
  return Math.ceil(Math.min(bytes, LARGEST_CHUNK_BYTES) * 1.01) + 2 ** 20;
}

/** Checks an array's metadata. For a sound array that we cannot read, gives the reason. */
export function arrayMetadata(
  { version, path }: ZarrNode,
  array: JsonObject,
): ArrayMetadata | string {
  const stored = version === 2 ? typeName2(array.dtype) : typeName3(array.data_type);
  const char = stored === "v2:S1";
  const name = char ? "uint8" : stored;
  const isText = /^(string|v2:[SU][1-9]\d{0,5})$/.test(name);
  if (!isText && !NUMERIC.test(name)) return `it has the type ${name}`;
  const dtype = (isText ? "string" : name) as DataType;
  const why = obstacle(array, dtype);
  if (why) return why;

  const sharding = listIn(array.codecs).find(
    (codec) => member(codec, "name") === "sharding_indexed",
  );
  const grid = member(sharding ?? array.chunk_grid, "configuration");
  const lengths = version === 2 ? array.chunks : member(grid, "chunk_shape");
  if (!Array.isArray(array.shape) || !Array.isArray(lengths)) {
    throw new GribError("damaged", `the array ${path} has no shape, or no chunks`);
  }
  const shape = array.shape.map(Number);
  // An empty array may have empty chunks.
  const chunk = lengths.map((length, axis) => Number(length) || Number(shape[axis] === 0));
  checkStorageChunks(shape, chunk);
  const width = storedWidth(name, dtype);
  if (size(chunk) * Math.max(width, bytesPerElement(dtype)) > LARGEST_CHUNK_BYTES) {
    throw new GribError("limit", `a chunk of ${path} is past the limit of 1 GiB`);
  }
  const type = version === 3 ? { data_type: name } : char ? { dtype: "|u1" } : {};
  const fill = char ? 0 : fillFor(array.fill_value, name, dtype, path);
  const mostBytes = mostChunkBytes(array, name, size(chunk), width);
  const document = formatJson({
    ...boundedCodecs(array, mostBytes),
    ...type,
    fill_value: fill,
    attributes: {},
  });
  return {
    dtype,
    char,
    shape,
    chunk,
    codecs: codecNames(version, array, sharding),
    document,
    mostBytes,
  };
}
